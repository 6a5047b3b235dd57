import { newUser } from "@/tests/support/client";
import { fetching, medians, percentile, report, reportRatio } from "./measure";

const MEMBERS = 100;

export async function benchCircles(app, startAnother) {
  const second = await startAnother({
    DATABASE_URL: app.databaseUrl(),
    AUTH_SECRET: app.read("secrets/auth-secret").trim(),
  });
  const members = [];
  while (members.length < MEMBERS) members.push(await newUser(app));
  await app.sql("update users set confirmed_at = now()");
  const [owner] = members;

  const circleOf = async (size) => {
    const { id } = await owner.api("/circles", "POST", { name: "Bench" });
    await app.sql(
      "insert into circle_members (circle_id, user_id, display_name) select $1, id, email from users on conflict do nothing",
      [id],
    );
    await app.sql(
      `insert into messages (id, circle_id, user_id, author_name, content, created_at)
       select gen_random_uuid(), $1, ids[1 + n % 100], '', 'Message ' || n || ', of an ordinary length.', now() - n * interval '1 minute'
       from (select array_agg(id) as ids from users) as everyone, generate_series(1, $2) n`,
      [id, size],
    );
    return id;
  };
  const [small, large] = [await circleOf(100), await circleOf(100_000)];
  await app.sql("vacuum analyze");
  const opening = (id) => fetching(owner, `/circles/${id}`, "Message 1, of");
  const times = await medians({ small: opening(small), large: opening(large) });
  reportRatio("Opening a circle of 100,000 messages, against one of 100", times.large, times.small, 1.25);

  await benchDelivery([app, second], members, large);
}

async function benchDelivery(apps, members, id) {
  const closing = new AbortController();
  let awaited;
  for (const [index, { cookie }] of members.entries()) {
    const { body } = await fetch(`${apps[index % 2].url}/api/v1/events`, {
      headers: { Cookie: cookie },
      signal: closing.signal,
    });
    const write = (chunk) => {
      if (
        awaited &&
        Buffer.from(chunk).includes(awaited.content) &&
        awaited.reached.add(index).size === MEMBERS
      )
        awaited.done();
    };
    body.pipeTo(new WritableStream({ write })).catch(() => undefined);
  }

  const times = [];
  for (let round = 0; round < 200; round++) {
    const content = `Round ${round}.`;
    const reachedAll = new Promise((done) => (awaited = { content, reached: new Set(), done }));
    const started = performance.now();
    await Promise.all([
      members[round % MEMBERS].api(`/circles/${id}/messages`, "POST", { content }),
      reachedAll,
    ]);
    times.push(performance.now() - started);
  }
  closing.abort();
  const [median, slow] = [0.5, 0.95].map((share) => Math.round(percentile(times, share)));
  report(
    `From posting to its text at all ${MEMBERS} members, on two processes`,
    `median ${median} ms, 95th percentile ${slow} ms (target 250)`,
    slow <= 250,
  );
}
