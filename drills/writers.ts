import { setTimeout as pause } from "node:timers/promises";
import { newUser } from "@/tests/support/client";

/**
 * Users who each create entries and add a word at a time to one, as the editor would: whatever gets no answer is
 * sent again. Each remembers what was acknowledged.
 */
export async function startWriters(app, count) {
  const statuses = new Set();
  let writing = true;

  async function call({ cookie }, method, path, data) {
    for (; ; await pause(100)) {
      const answer = await fetch(`${app.url}/api/v1${path}`, {
        method,
        headers: { Cookie: cookie, Origin: app.url },
        body: JSON.stringify(data),
        signal: AbortSignal.timeout(20_000),
      })
        .then(async (response) => ({ status: response.status, body: await response.json() }))
        .catch(() => undefined);
      statuses.add(answer?.status ?? "no reply");
      if (answer?.status < 500) return answer;
    }
  }

  async function write(user) {
    const done = { user, created: [], words: ["start"], id: crypto.randomUUID() };
    await call(user, "POST", "/entries", { id: done.id, content: "start" });
    for (let version = 1; writing; version++, await pause(20)) {
      const id = crypto.randomUUID();
      if ((await call(user, "POST", "/entries", { id, content: id })).status < 300) done.created.push(id);
      const content = [...done.words, `w${version}`].join(" ");
      const { status, body } = await call(user, "PATCH", `/entries/${done.id}`, { version, content });
      if (status !== 200 && body.current?.content !== content)
        throw new Error(`An acknowledged version is gone: ${status}`);
      done.words.push(`w${version}`);
    }
    return done;
  }

  const users = [];
  while (users.length < count) users.push(await newUser(app));
  const running = Promise.all(users.map(write));
  return { users, statuses, stop: () => ((writing = false), running) };
}
