// Bringing a diary into a sealed journal, and taking it away again.
import { findOnPath } from "@/server/downloads/run";
import { DIARIES } from "@/tests/support/diaries";
import { picture } from "@/tests/support/pictures";
import { tarOf } from "@/tests/support/tar";
import { unzip, zipOf } from "@/tests/support/zip";
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { test, widthOf } from "./support/device";
import { expect } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { addToSealed, downloaded, PASSPHRASE, sealedJournal, unlock, visit } from "./support/sealing";
import { create, importFile, link, NEW_PASSWORD, read, submit } from "./support/steps";

import { createHash } from "node:crypto";
import { rmSync } from "node:fs";
import { entriesIn } from "./support/diaries";

const [AGE] = findOnPath("age");

async function importSealed(page, name, buffer) {
  await visit(page, "/entries");
  await visit(page, "/import");
  await page
    .getByLabel("File")
    .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(buffer) });
  await submit(page, {}, "Import");
  await confirmIfAsked(page);
}

async function confirmIfAsked(page) {
  const [preview, ending] = [
    page.getByText("Nothing is imported yet."),
    page.getByText(/^Done|which comes first/).or(page.getByRole("alert")),
  ];
  await expect(preview.or(ending)).toBeVisible();
  if (await preview.isVisible()) await submit(page, {}, "Confirm import");
  await expect(ending).toBeVisible();
}

async function samples() {
  const png = await picture().png().toBuffer();
  const md5 = createHash("md5").update(png).digest("hex");
  const dayOne = {
    uuid: "A".repeat(32),
    creationDate: "2020-01-01T10:00:00Z",
    text: "# Day One\n![](dayone-moment://P)",
    tags: ["one"],
    photos: [{ identifier: "P", md5, type: "png" }],
  };
  return {
    "day-one.zip": await zipOf({
      "Journal.json": JSON.stringify({ metadata: { version: "1.0" }, entries: [dayOne] }),
      [`photos/${md5}.png`]: png,
    }),
    "vault.zip": await zipOf({
      "Días/2020-01-02.md": "---\ntags: [two]\n---\n# Markdown\n![[../a.bin]]",
      "a.bin": "A file".repeat(100_000),
    }),
    "windows.csv": Buffer.from(
      "date;title;text\r\n2020-01-03;Caf\xe9;Stra\xdfe und gr\xfc\xdfe\r\n",
      "latin1",
    ),
    "notes.enex": `<?xml version="1.0"?><en-export><note><title>Evernote</title><created>20200104T100000Z</created><content><![CDATA[<en-note><div><b>Bold</b></div><en-media hash="${md5}" type="image/png"/></en-note>]]></content><resource><data encoding="base64">${png.toString("base64")}</data><mime>image/png</mime></resource></note></en-export>`,
    "jrnl.txt": Buffer.from("\ufeff[2020-01-05 10:00] Jrnl\n東京 @five\n", "utf16le"),
  };
}

test("the browser reads each format as the server does, and its exports bring it all back", async ({
  page,
  user: _,
  server,
  anotherBrowser,
}) => {
  const [plain, heir] = [await anotherBrowser(), await anotherBrowser()];
  for (const tab of [plain, heir]) await logInNewUser(server, tab);
  await sealedJournal(page);
  const files = await samples();
  for (const [name, bytes] of Object.entries(files)) {
    await importFile(plain, Buffer.from(bytes), name);
    await importSealed(page, name, bytes);
    await expect(page.getByRole("main")).toContainText(/Entries added\s*1/);
  }
  await importSealed(page, "again.zip", files["day-one.zip"]);
  await expect(page.getByRole("main")).toContainText(/Already here\s*1/);
  const damaged = Buffer.from(files["day-one.zip"]).subarray(0, -30);
  await importSealed(page, "damaged.zip", damaged);
  await expect(page.getByRole("alert")).toHaveText("The file is a damaged or incomplete archive.");
  await importSealed(page, "either.csv", "date,text\n03/04/2021,Ambiguous");
  await submit(page, {}, "The day comes first");
  await submit(page, {}, "Confirm import");
  await submit(page, {}, "Undo, into the trash");
  expect((await read(page, "/entries")).entries).toEqual([]);

  await visit(page, "/export");
  const button = (name) => page.getByRole("button", { name });
  await importFile(heir, await downloaded(page, button("Download a readable archive")));
  const expected = await entriesIn(plain);
  expect(expected).toHaveLength(5);
  expect(await entriesIn(heir)).toEqual(expected);
  expect(await importFile(heir, await downloaded(page, button("Download for Day One")))).toMatchObject({
    imported: 0,
    duplicates: 5,
  });
  await submit(page, { Title: "My year" }, "Bind it");
  await expect(page.getByRole("article")).toContainText("Straße und grüße");
  await widthOf(page.locator("article img").first()).toBe(128);
  const epub = await downloaded(page, button("Download EPUB"));
  expect(epub.toString("latin1", 30, 58)).toBe("mimetypeapplication/epub+zip");
  expect(await unzip(epub).then(Object.keys)).toEqual(
    expect.arrayContaining(["book/2020-01.xhtml", expect.stringMatching(/photos.*jpg/)]),
  );
});

test("every app's export goes into a sealed journal, from a ZIP, a tgz or a ZIP in a ZIP", async ({
  page,
  user: _,
}) => {
  test.slow();
  await sealedJournal(page);
  const packings = [
    zipOf,
    (files) => gzipSync(tarOf(files)),
    async (files) => zipOf({ "a.zip": await zipOf(files) }),
  ];
  for (const [at, { format, files, text, entries }] of DIARIES.entries()) {
    await importSealed(page, "export", await packings[at % packings.length](files ?? { diary: text }));
    await expect(page.getByRole("main")).toContainText(`read as ${format}.`);
    // Some of them hold the same entry.
    const counts = await page.locator("main dd").allInnerTexts();
    expect(
      counts.reduce((sum, count) => sum + Number(count), 0),
      format,
    ).toBe(entries.length);
  }
});

test("with the app stopped, age opens an entry, an old version and a photo, and a new installation imports them", async ({
  page,
  user: _,
  server,
  anotherBrowser,
}) => {
  test.skip(!AGE || process.platform !== "linux", "It needs the programs age and script.");
  const png = await picture().png().toBuffer();
  const { url } = await create(page, "/photos", png);
  const {
    ids: [id],
    journalId,
    recoveryKey,
  } = await sealedJournal(page, [{ title: "Secret", content: `First words. ![](${url})` }]);
  await addToSealed(page, id, " Later words.");
  await expect.poll(() => server.sql("select version from sealed_entries")).toEqual([{ version: 3 }]);
  const bare = await anotherBrowser({ javaScriptEnabled: false });
  await bare.context().addCookies(await page.context().cookies());
  await page.goto("about:blank");
  await bare.goto("/export");
  const archive = await downloaded(bare, link(bare, "Download the archive"));
  await server.stop();

  const cwd = path.join(server.home, "archive");
  for (const [name, bytes] of Object.entries(await unzip(archive))) {
    mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    writeFileSync(path.join(cwd, name), bytes);
  }
  writeFileSync(path.join(cwd, "recovery.txt"), recoveryKey);
  for (const identity of ["sealed/key.age", "recovery.txt"]) {
    // age takes a passphrase only from a terminal, which `script` gives it.
    const command = `age -d -i ${identity} -o journal.key sealed/${journalId}/journal.age`;
    execFileSync("script", ["-qec", command, "/dev/null"], { cwd, input: `${PASSPHRASE}\n` });
    const open = (name) =>
      execFileSync(AGE, ["-d", "-i", "journal.key", `sealed/${journalId}/${name}.age`], { cwd });
    const entry = String(open(`entries/${id}`));
    expect(entry).toMatch(/^title: "Secret"$[^]*Later words\.$/m);
    expect(String(open(`history/${id}/2`))).toMatch(/First words\. \S+$/);
    expect(open(`files/${JSON.parse(entry.match(/^photos: (.*)/m)[1])[0].file}`)).toEqual(png);
    rmSync(path.join(cwd, "journal.key"));
  }

  await server.start({ DATA_DIR: path.join(server.home, "new") });
  await page.goto("/users/register");
  await submit(page, { Email: "anew@example.com", Password: NEW_PASSWORD }, "Register");
  await page.waitForURL("/entries");
  expect(await importFile(page, archive)).toMatchObject({ imported: 1, warnings: [] });
  await unlock(page, `/entries/${id}`);
  await expect(page.getByRole("article")).toContainText("Later words.");
  await widthOf(page.locator("article img")).toBe(128);
  await link(page, "History").click();
  await expect(page.getByRole("button", { name: "Restore" })).toHaveCount(1);
});
