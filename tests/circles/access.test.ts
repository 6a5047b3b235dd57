import { sql as query } from "drizzle-orm";
import { expect, test } from "vitest";
import { withScope } from "@/db/transaction";
import { createBook, getBook, listBooks } from "@/domain/books";
import * as circles from "@/domain/circles";
import { getEntry } from "@/domain/entries";
import { closeListener } from "@/domain/live";
import { addPhoto, getPhotoFile } from "@/domain/photos";
import { valueOf } from "../support/accounts";
import { circleOfTwo, confirmed, say } from "../support/circles";
import { dumpDatabase, useDatabase } from "../support/database";
import { titlesOf, write } from "../support/entries";
import { exported } from "../support/imports";
import { picture } from "../support/pictures";
import { unzip } from "../support/zip";

useDatabase();

const TABLES = ["circles", "circle_members", "circle_invitations", "messages", "message_pictures"];
const run = (scope, text) =>
  withScope(scope, (tx) => tx.execute(query.raw(text))).then(
    ({ rowCount }) => rowCount,
    ({ code }) => code,
  );

async function busyCircle() {
  const { id, owner, member } = await circleOfTwo();
  const message = await say(owner, id, "Ours", true);
  const invitation = valueOf(await circles.invite(owner, id, { email: "guest@example.com" }));
  const ownersOnly = {
    updateCircle: [{ name: "Taken" }],
    deleteCircle: [],
    invite: [{ email: "more@example.com" }],
    listInvitations: [],
    withdrawInvitation: [invitation.id],
    removeMember: [owner.userId],
    editMessage: [message.id, { content: "Taken" }],
    deleteMessage: [message.id],
    keepInDiary: [message.id],
  };
  const members = {
    listMessages: [{}],
    postMessage: [{ content: "Hello" }],
    getPicture: [message.id, {}],
    listMembers: [],
    setDisplayName: [{ displayName: "New" }],
    markRead: [],
  };
  return { id, owner, member, ownersOnly, members };
}

test("an outsider and a removed member can do nothing, and a member nothing that is the owner's or an author's", async () => {
  const { id, owner, member, ownersOnly, members } = await busyCircle();
  const expectAll = async (scope, calls, kind) => {
    for (const [name, rest] of Object.entries(calls))
      expect((await circles[name](scope, id, ...rest)).kind, name).toBe(kind);
  };
  await expectAll(member, members, "ok");
  const [outsider, before] = [await confirmed(), await dumpDatabase()];
  await expectAll(member, ownersOnly, "forbidden");
  await expectAll(outsider, { ...members, ...ownersOnly }, "missing");
  expect(await dumpDatabase()).toBe(before);

  valueOf(await circles.removeMember(owner, id, member.userId));
  await expectAll(member, { ...members, ...ownersOnly }, "missing");
  for (const scope of [member, outsider])
    expect([await circles.getCircle(scope, id), await circles.listCircles(scope)]).toEqual([undefined, []]);
});

test("the database itself keeps an outsider out, and a member to their own", async () => {
  const { id, owner, member } = await busyCircle();
  const outsider = await confirmed();
  const theirs = valueOf(await circles.createCircle(outsider, { name: "Elsewhere" }));
  const post = (scope) =>
    `insert into messages (id, circle_id, user_id, author_name, content) values (gen_random_uuid(), '${id}', '${scope.userId}', '', 'x')`;
  const logInNewUser = `insert into circle_members (circle_id, user_id, display_name) values ('${id}', '${outsider.userId}', 'x')`;
  for (const [scope, text] of [
    [outsider, post(outsider)],
    [member, post(owner)],
    [outsider, logInNewUser],
    [owner, logInNewUser],
    [outsider, `update circle_members set circle_id = '${id}'`],
    [owner, `update circles set user_id = '${outsider.userId}'`],
  ])
    expect(await run(scope, text), text).toBe("42501");

  valueOf(await circles.deleteCircle(outsider, theirs.id));
  for (const table of TABLES) {
    expect(await run(owner, `select from ${table}`), table).toBeGreaterThan(0);
    for (const text of [`select from ${table}`, `delete from ${table}`])
      expect(await run(outsider, text), text).toBe(0);
  }
  for (const text of [
    "update circles set name = 'x'",
    "delete from circles",
    "select from circle_invitations",
    "update messages set content = 'x'",
    "delete from messages",
    "delete from message_pictures",
  ])
    expect(await run(member, text), text).toBe(0);
  expect(await run(member, "delete from circle_members")).toBe(1);
});

test("being in a circle with someone opens none of their entries, photos or books", async () => {
  const { id, owner, member } = await circleOfTwo();
  const entry = await write(owner, { title: "Secret", content: "Secret" });
  const photo = valueOf(await addPhoto(owner, await picture().png().toBuffer(), entry.id));
  const book = valueOf(await createBook(owner, { title: "Secret", content: { fullText: "Secret" } }));
  valueOf(await circles.postMessage(owner, id, { content: "Theirs", photoId: photo.id }));
  await say(member, id, "Mine", true);

  expect([await getEntry(member, entry.id), await getBook(member, book.id)]).toEqual([undefined, undefined]);
  expect([await titlesOf(member, { q: "secret" }), valueOf(await listBooks(member, {})).items]).toEqual([
    [],
    [],
  ]);
  expect((await getPhotoFile(member, photo.id, {})).kind).toBe("missing");
  expect((await circles.postMessage(member, id, { photoId: photo.id })).fields).toHaveProperty("photoId");
  for (const table of ["entries", "photos", "photo_files", "books", "book_pages"])
    expect(await run(member, `select from ${table}`), table).toBe(0);
  expect((await getEntry(owner, entry.id)).photos).toHaveLength(1);

  valueOf(await circles.removeMember(member, id, member.userId));
  const archive = await unzip(await exported(member, {}));
  expect(Object.keys(archive).map((name) => name.replace(/\/.*\./, "/."))).toEqual([
    "commonplace.json",
    "messages/.webp",
    "messages/.md",
  ]);
  expect(Object.values(archive).join()).toContain("Mine");
  expect(Object.values(archive).join()).not.toMatch(/Theirs|Secret/);
});

test("a stream carries a circle's messages from joining until removal, and none after", async () => {
  const { id, owner, member } = await circleOfTwo();
  const heard = [];
  const stop = await circles.watchWithCircles(member, {
    send: (event) => heard.push(event),
    end: () => undefined,
  });
  await say(owner, id, "Before");
  await expect.poll(() => heard.at(-1).message?.content).toBe("Before");
  await circles.removeMember(owner, id, member.userId);
  await say(owner, id, "After");
  const own = valueOf(await circles.createCircle(member, { name: "Own" }));
  await expect
    .poll(() => heard.some((event) => event.type === "membership" && event.id === own.id))
    .toBe(true);
  await say(member, own.id, "New");
  await expect.poll(() => heard.at(-1).message?.content).toBe("New");
  stop();
  await closeListener();
  expect(heard.filter(({ type }) => type === "message").map(({ message }) => message?.content)).toEqual([
    "Before",
    "New",
  ]);
});
