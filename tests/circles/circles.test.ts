import { expect, test } from "vitest";
import { everyItem } from "@/core/input/paging";
import * as circles from "@/domain/circles";
import { deliverMail, someone, valueOf } from "../support/accounts";
import { circleOfTwo, confirmed, linkFor, say } from "../support/circles";
import { dumpDatabase, sql, useDatabase } from "../support/database";

useDatabase();

async function textsIn(scope, id) {
  const texts = [];
  for await (const { content } of everyItem((cursor) =>
    circles.listMessages(scope, id, { cursor, limit: 2 }),
  ))
    texts.unshift(content);
  return texts;
}

test("a link works once, for 7 days, for the confirmed address alone, and until it is withdrawn or replaced", async () => {
  const { id, owner, member } = await circleOfTwo();
  const guest = await someone();
  const accept = async (scope, token) => (await circles.acceptInvitation(scope, token, {})).kind;
  expect((await circles.createCircle(guest, { name: "Mine" })).kind).toBe("forbidden");
  const replaced = await linkFor(owner, id, guest);
  expect([await accept(guest, replaced), await accept(member, replaced)]).toEqual(["missing", "missing"]);
  await sql("update users set confirmed_at = now()");

  const expired = await linkFor(owner, id, guest);
  expect(await dumpDatabase({ except: ["local_mail"] })).not.toContain(expired);
  await sql("update circle_invitations set expires_at = expires_at - interval '7 days'");
  expect([await accept(guest, replaced), await accept(guest, expired)]).toEqual(["missing", "missing"]);
  const withdrawn = await linkFor(owner, id, guest);
  valueOf(
    await circles.withdrawInvitation(owner, id, valueOf(await circles.listInvitations(owner, id))[0].id),
  );
  expect([await accept(guest, withdrawn), await circles.findOffer(withdrawn)]).toEqual([
    "missing",
    undefined,
  ]);

  const spare = await linkFor(owner, id, member);
  valueOf(await circles.removeMember(owner, id, member.userId));
  expect(await accept(member, spare)).toBe("missing");

  const good = await linkFor(owner, id, { email: guest.email.toUpperCase() });
  expect((await Promise.all([accept(guest, good), accept(guest, good)])).sort()).toEqual(["missing", "ok"]);
});

test("an invitation is the same with an account and without, and is throttled", async () => {
  const { id, owner } = await circleOfTwo();
  for (const email of [(await confirmed()).email, "nobody@example.com"])
    expect(Object.keys(valueOf(await circles.invite(owner, id, { email })))).toEqual([
      "id",
      "email",
      "expiresAt",
    ]);
  const [one, other] = (await deliverMail()).map(({ text }) => text.replace(/https:\S+/, ""));
  expect(one).toBe(other);
  const kinds = [];
  for (let round = 0; round < 5; round++)
    kinds.push((await circles.invite(owner, id, { email: "Nobody@example.com" })).kind);
  expect(kinds).toEqual(["ok", "ok", "ok", "ok", "throttled"]);
});

test("messages are checked, posted once, ordered alike for all, and counted as unread", async () => {
  const { id, owner, member } = await circleOfTwo();
  const post = (scope, input) => circles.postMessage(scope, id, input);
  expect((await post(owner, { content: " \n\0" })).fields).toEqual({ content: ["can't be blank"] });
  expect((await post(owner, { content: "🌧".repeat(10_001) })).fields.content[0]).toContain("10,000");
  const once = { id: crypto.randomUUID(), content: "Once" };
  expect(
    (await Promise.all([post(owner, once), post(owner, once)])).map(({ value }) => value.created).sort(),
  ).toEqual([false, true]);
  expect((await post(member, once)).kind).toBe("invalid");
  const regretted = await say(member, id, "Regretted");
  valueOf(await circles.deleteMessage(owner, id, regretted.id));
  expect((await post(member, regretted)).fields).toHaveProperty("id");

  await Promise.all(
    ["a", "b", "c", "d"].map((content, index) => post(index % 2 ? owner : member, { content })),
  );
  expect((await textsIn(owner, id)).toSorted()).toEqual(["Once", "a", "b", "c", "d"]);
  expect(await textsIn(member, id)).toEqual(await textsIn(owner, id));
  expect(await circles.listCircles(member)).toMatchObject([{ unread: 3 }]);
  await circles.markRead(member, id);
  await say(owner, id, "More");
  expect(await circles.listCircles(member)).toMatchObject([{ unread: 1 }]);
});

test("messages disappear with their pictures, and no original of them stays", async () => {
  const { id, owner, member } = await circleOfTwo();
  await say(member, id, "Old", true);
  await sql("update messages set created_at = now() - interval '8 days'");
  await say(member, id, "New");
  await circles.expireInCircles();
  expect(await textsIn(owner, id)).toEqual(["Old", "New"]);
  valueOf(await circles.updateCircle(owner, id, { disappearAfterDays: 7 }));
  valueOf(await circles.updateCircle(owner, id, { name: "Renamed" }));
  expect(await textsIn(owner, id)).toEqual(["New"]);
  await circles.expireInCircles();
  expect(await sql("select content from messages")).toEqual([{ content: "New" }]);
  expect(await sql("select from message_pictures union all select from photo_files")).toEqual([]);
});

test("a circle is handed over, passes on when its owner leaves, and goes with its last member", async () => {
  const { id, owner, member } = await circleOfTwo();
  await say(member, id, "*Goodbye*");
  expect((await circles.updateCircle(owner, id, { ownerId: (await confirmed()).userId })).kind).toBe(
    "invalid",
  );
  valueOf(await circles.updateCircle(owner, id, { ownerId: member.userId }));
  expect((await circles.deleteCircle(owner, id)).kind).toBe("forbidden");
  const [message] = valueOf(await circles.listMessages(member, id, {})).items;
  expect(valueOf(await circles.keepInDiary(member, id, message.id)).content).toBe("\\*Goodbye\\*");

  valueOf(await circles.removeMember(member, id, member.userId));
  expect(await circles.getCircle(owner, id)).toMatchObject({ ownerId: owner.userId });
  expect(valueOf(await circles.listMessages(owner, id, {})).items).toMatchObject([
    { author: { name: "Member" } },
  ]);
  valueOf(await circles.removeMember(owner, id, owner.userId));
  expect(await sql("select from circles union all select from messages")).toEqual([]);
});
