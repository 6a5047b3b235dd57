// Sealing a journal, moving entries in and out, and boxes that do not open.
import { picture } from "@/tests/support/pictures";
import { unzip } from "@/tests/support/zip";
import { addTo, keepDiary, logInAt, test, widthOf } from "./support/device";
import { expectStatus, finish } from "./support/editor";
import { expect } from "./support/fixtures";
import { heldByBrowser, heldByServer, leaksIn } from "./support/leaks";
import { logInNewUser } from "./support/logged-in-user";
import {
  addToSealed,
  downloaded,
  lock,
  PASSPHRASE,
  sealedJournal,
  sealJournal,
  setUpSealing,
  titlesOn,
  unlock,
  visit,
  writeSealed,
} from "./support/sealing";
import { api, create, importFile, link, read, submit } from "./support/steps";

const countOf = async (server, table) => (await server.sql(`select from ${table}`)).length;

async function withHistoryAndPhoto(page, fields) {
  const { url } = await create(page, "/photos", await picture().png().toBuffer());
  const { id } = await create(page, "/entries", {
    ...fields,
    content: `First words ![](${url})`,
    sitting: "a",
  });
  await api(page, "PATCH", `/entries/${id}`, { version: 1, content: "Later words #only", sitting: "b" });
  await create(page, `/entries/${id}/photos`, await picture().jpeg().toBuffer());
  await create(page, `/entries/${id}/attachments?filename=note.txt`, Buffer.from("A note"));
  return id;
}

async function expectHistoryAndPhoto(page, id) {
  await visit(page, `/entries/${id}`);
  await widthOf(page.locator("article img")).toBe(128);
  expect(String(await downloaded(page, link(page, "note.txt")))).toBe("A note");
  await link(page, "History").click();
  await expect(page.getByRole("main")).toContainText("First");
}

test("sealing an old journal resumes, takes all along, and seals the late edit of a device that was away", async ({
  server,
  relay,
  anotherBrowser,
}) => {
  const page = await anotherBrowser({ baseURL: relay.url });
  const { email } = await logInNewUser({ ...server, url: relay.url }, page);
  const { id: journalId } = await create(page, "/journals", { name: "Old" });
  await create(page, "/entries", { title: "Elsewhere", tags: ["shared"] });
  const rich = await withHistoryAndPhoto(page, { title: "Rich", journalId, tags: ["shared"] });
  const late = await create(page, "/entries", { journalId, title: "Late", content: "Begun." });
  await api(
    page,
    "DELETE",
    `/entries/${(await create(page, "/entries", { journalId, title: "Trashed" })).id}`,
  );
  await importFile(
    page,
    Buffer.from(
      `date,journal,text\n${Array.from({ length: 70 }, (_, at) => `2020-01-01,Old,Day ${at}`).join("\n")}`,
    ),
  );
  const away = await logInAt(await anotherBrowser({ baseURL: relay.url }), email);
  await keepDiary(away);
  await away.context().setOffline(true);
  await addTo(away, late.id, " zyxquokkawombat");
  await finish(away);

  await setUpSealing(page);
  const lost = relay.loseReply(/^PUT \S+sealed\/entries/, 30);
  await visit(page, `/journals/${journalId}`);
  await submit(page, {}, "Seal this journal");
  await expect(page.getByText("Backups made earlier still hold its text")).toBeVisible();
  await submit(page, {}, "Seal");
  await lost;
  await page.reload();
  await expect(page.getByText(/\d+ entries still to be sealed/)).toBeVisible();
  await link(page, "Unlock to go on").click();
  await submit(page, { Passphrase: PASSPHRASE }, "Unlock");
  await expect(page.getByText("This journal is sealed")).toBeVisible({ timeout: 45_000 });
  const tables = ["sealed_entries", "entries", "entry_words", "entry_versions", "photos", "entry_files"];
  expect(await Promise.all(tables.map((table) => countOf(server, table)))).toEqual([73, 1, 1, 0, 0, 0]);
  expect(await server.sql("select name from tags")).toEqual([{ name: "shared" }]);
  await expectHistoryAndPhoto(page, rich);
  await submit(page, {}, "Restore");
  await expect(page.locator("article img")).toHaveCount(2);
  await widthOf(page.locator("article img").first()).toBe(128);
  await visit(page, "/trash");
  await expect(page.getByRole("main")).toContainText("Trashed");

  await away.context().setOffline(false);
  await away.goto("/entries");
  await expect(away.getByText("1 change not sent yet")).toBeVisible();
  await expect(titlesOn(away)).toHaveText(["Late", "Elsewhere"]);
  await unlock(away);
  await visit(page, `/entries/${late.id}`);
  await expect(page.getByRole("article")).toContainText("Begun. zyxquokkawombat");
  await lock(away);
  expect(leaksIn("zyxquokkawombat", { requests: relay.requests(), ...(await heldByBrowser(away)) })).toEqual(
    [],
  );
});

test("an entry moves in, across and out with its history and files, each time with a warning where it counts", async ({
  server,
  page,
  user: _,
}) => {
  const id = await withHistoryAndPhoto(page, { title: "Moving" });
  const other = await create(page, "/journals", { name: "Second" });
  await sealedJournal(page);
  await sealJournal(page, other.id);
  const warnings = [];
  page.on("dialog", (dialog) => warnings.push(dialog.message()) && dialog.accept());

  for (const [journal, counts] of [
    ["Private (sealed)", [1, 0]],
    ["Second (sealed)", [1, 0]],
    ["Journal", [0, 1]],
  ]) {
    await visit(page, `/entries/${id}/edit`);
    await page.locator("summary").click();
    await page.getByLabel("Journal", { exact: true }).selectOption(journal);
    await finish(page);
    await expect
      .poll(() =>
        server.sql(
          "select name from journals where id in (select journal_id from entries union select journal_id from sealed_entries)",
        ),
      )
      .toEqual([{ name: journal.split(" ")[0] }]);
    expect([await countOf(server, "sealed_entries"), await countOf(server, "entries")]).toEqual(counts);
    await expectHistoryAndPhoto(page, id);
  }
  expect(warnings).toEqual([
    expect.stringContaining("older backups still hold it"),
    expect.stringContaining("will be able to read"),
  ]);
  expect(await read(page, `/entries/${id}`)).toMatchObject({
    tags: ["only"],
    photos: { length: 1 },
    attachments: [{ name: "note.txt" }],
  });
  expect([
    await countOf(server, "photos"),
    await countOf(server, "sealed_files"),
    await countOf(server, "sealed_versions"),
  ]).toEqual([2, 0, 0]);
});

test("a box that does not open is shown as such, cannot be edited and is never exported blank", async ({
  server,
  page,
  user,
  anotherBrowser,
}) => {
  const titles = ["Damaged", "Swapped", "Replayed", "Rolled back", "Sound"];
  const { ids, journalId } = await sealedJournal(
    page,
    titles.map((title) => ({ title, content: "Words." })),
  );
  const before = await server.sql("select id, box, version from sealed_entries");
  const boxOf = (at) => before.find(({ id }) => id === ids[at]).box;
  for (const at of [2, 3]) {
    await addToSealed(page, ids[at], " More.");
    await finish(page);
  }
  await expect.poll(() => countOf(server, "sealed_entries where version = 3")).toBe(2);
  for (const [at, box, version] of [
    [0, boxOf(0).subarray(0, -9), 2],
    [1, boxOf(4), 2],
    [2, boxOf(2), 3],
    [3, boxOf(3), 2],
  ])
    await server.sql("update sealed_entries set box = $2, version = $3 where id = $1", [
      ids[at],
      box,
      version,
    ]);
  const tampered = await server.sql("select box from sealed_entries order by id");

  const fresh = await logInAt(await anotherBrowser(), user.email);
  await unlock(fresh);
  await expect(titlesOn(fresh).filter({ hasText: "Unreadable entry" })).toHaveCount(3);
  await create(page, "/entries", { title: "Prompts a pull" });
  for (const [at, cause] of ["damaged", "something else", "older version", "older version"].entries())
    for (const tab of at < 3 ? [page, fresh] : [page]) {
      await visit(tab, `/entries/${ids[at]}`);
      await expect(tab.getByRole("alert")).toContainText(cause);
      await expect(tab.getByRole("alert")).toContainText("unreadable");
      await expect(link(tab, "Edit")).toHaveCount(0);
    }
  await visit(fresh, "/entries?select=true");
  await fresh.getByLabel(/^All /).check();
  await submit(fresh, { Tag: "all" }, "Apply");
  await expect(fresh.getByText("3 entries tagged.")).toBeVisible();
  await visit(fresh, "/export");
  const files = await unzip(
    await downloaded(fresh, fresh.getByRole("button", { name: "Download a readable archive" })),
  );
  expect(Object.keys(files).filter((name) => name.startsWith("entries/"))).toHaveLength(3);
  expect(String(files["unreadable.txt"])).toContain(ids[0]);
  const now = await server.sql("select box from sealed_entries order by id");
  expect(now.filter(({ box }, at) => box.equals(tampered[at].box)).length).toBeGreaterThanOrEqual(3);

  await visit(page, `/entries/${ids[2]}`);
  await submit(page, {}, "Keep it as a new entry");
  await expect(link(page, "Edit")).toBeVisible();
  await expect(page.getByRole("article")).toContainText("Words. More.");

  // The server now says that the journal is plain.
  await expect.poll(() => countOf(server, "sealed_entries")).toBe(6);
  await server.sql("update journals set seal_key = null where id = $1", [journalId]);
  await writeSealed(page, journalId, "zyxquokkawombat");
  await expect(page.getByText("The server refused it")).toBeVisible();
  expect(leaksIn("zyxquokkawombat", await heldByServer(server))).toEqual([]);
  await submit(page, {}, "Try again");
  await expectStatus(page, "Saved");
  expect(await countOf(server, "sealed_entries")).toBe(7);
});
