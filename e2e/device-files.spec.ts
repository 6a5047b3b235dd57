// Photos, sound and what other apps share, on a device whose server is stopped.
import { picture } from "@/tests/support/pictures";
import { expectAllSent, keepDiary, test, widthOf } from "./support/device";
import { editorOf, finish, openEditor, pick } from "./support/editor";
import { expect } from "./support/fixtures";
import { create, link, read, submit } from "./support/steps";

test("offline, every thumbnail shows, and each large photo that was opened before", async ({
  server,
  page,
  user: _,
}) => {
  const ids = [];
  for (const title of ["Seen", "Unseen"]) {
    const { url } = await create(page, "/photos", await picture().png().toBuffer());
    ids.push((await create(page, "/entries", { title, content: `![](${url})` })).id);
  }
  await keepDiary(page);
  await link(page, "Seen").click();
  await widthOf(page.locator("article img")).toBe(128);
  await server.stop();
  await page.goto("/photos");
  for (const at of [0, 1]) await widthOf(page.locator("main img").nth(at)).toBe(128);
  for (const [at, notes] of [
    [0, 0],
    [1, 1],
  ]) {
    await page.goto(`/entries/${ids[at]}`);
    await widthOf(page.locator("article img")).toBe(128);
    await expect(page.getByText("The full photo is not on this device.")).toHaveCount(notes);
  }
});

test("text and a photo that another app shares open a new entry", async ({ server, page, user: _ }) => {
  await keepDiary(page);
  await server.stop();
  await page.evaluate(() => {
    document.body.innerHTML =
      '<form method="post" action="/share" enctype="multipart/form-data"><input name="text" value="Look at this"><input type="file" name="files"><button>Share</button></form>';
  });
  await pick(page, ["view.jpg", await picture().jpeg().toBuffer()]);
  await submit(page, {}, "Share");
  await expect(editorOf(page)).toContainText("Look at this");
  await widthOf((await finish(page)).locator("img")).toBe(128);
  await server.start();
  await expectAllSent(page);
  expect((await read(page, "/entries")).entries).toMatchObject([
    { excerpt: "Look at this", photos: [{ width: 128 }] },
  ]);
});

test("a voice memo plays with no server, and leaving while it records keeps it", async ({
  server,
  page,
  user: _,
}) => {
  await keepDiary(page);
  await server.stop();
  await openEditor(page);
  await page.keyboard.type("Birdsong");
  await submit(page, {}, "Record a voice memo");
  await expect(page.getByRole("timer")).toHaveText("Recording 0:02");
  await link(page, "Diary").click();
  await link(page, "Birdsong").click();
  await expect
    .poll(() => page.locator("article audio").evaluate(({ readyState }) => readyState))
    .toBeGreaterThan(0);
  await server.start();
  await expectAllSent(page);
  expect(await server.sql("select type from files join entry_files on file_id = id")).toEqual([
    { type: expect.stringMatching(/^audio/) },
  ]);
});
