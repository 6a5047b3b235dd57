import { picture } from "@/tests/support/pictures";
import { contentsOn, DEVICE, keepDiary, test } from "./support/device";
import { editorOf, expectStatus } from "./support/editor";
import { expect } from "./support/fixtures";
import { countBoxes, downloaded, sealedJournal, visit, writeSealed } from "./support/sealing";
import { api, create, hydrated, submit } from "./support/steps";

const NO_ROOM = /no room for this in your account, which may hold 1\.0 MB/;
const buffer = await picture().png().toBuffer();

async function fillUp(server, page) {
  await server.stop();
  await server.start({ QUOTA_MB: "1" });
  await create(page, "/attachments", Buffer.alloc(2 ** 20, 1));
  await create(page, "/entries", { content: "Full" });
}

const addPhoto = (page) =>
  page.locator("input[type=file]").first().setInputFiles({ name: "sea.png", mimeType: "image/png", buffer });

test("a full account is told why by the API, the editor and the forms, and Settings shows what it uses", async ({
  server,
  page,
  user: _,
}) => {
  await fillUp(server, page);
  for (const [path, body] of [
    ["/attachments", Buffer.alloc(2 ** 23)],
    ["/photos", buffer],
    ["/books", { title: "One" }],
    ["/imports", Buffer.from("[2020-01-01 10:00] Rain")],
  ]) {
    const reply = await api(page, "POST", path, body);
    expect([reply.status(), (await reply.json()).error], path).toEqual([
      413,
      { code: "over_quota", message: expect.stringMatching(NO_ROOM) },
    ]);
  }
  await page.goto("/entries/new");
  await expect(editorOf(page)).toBeFocused();
  await page.keyboard.type("Still writing");
  await addPhoto(page);
  await expect(page.getByText(NO_ROOM)).toBeVisible();
  await expectStatus(page, "Saved");

  await page.goto("/books/new");
  await hydrated(page);
  await submit(page, { Title: "One" }, "Save");
  await expect(page.getByText(NO_ROOM)).toBeVisible();
  await page.goto("/users/settings/storage");
  await expect(page.getByRole("main")).toContainText(/uses 1\.0 MB of 1\.0 MB.*It is full/);
});

for (const isSealed of [false, true])
  test(`a device keeps a refused photo, and the ${isSealed ? "sealed" : "plain"} entry goes without it`, async ({
    server,
    page,
    user: _,
  }) => {
    await fillUp(server, page);
    await keepDiary(page);
    const journalId = isSealed ? (await sealedJournal(page)).journalId : "";
    await page.context().setOffline(true);
    await writeSealed(page, journalId, "At the sea");
    await addPhoto(page);
    await expect(editorOf(page).locator("img[src]:not([src=''])").first()).toBeVisible();
    await expectStatus(page, "On this device");
    await page.context().setOffline(false);
    await expectStatus(page, "Saved");
    if (isSealed) expect(await countBoxes(server)).toBe(1);
    else expect(await contentsOn(server)).toContainEqual(expect.stringContaining("At the sea"));

    await visit(page, DEVICE);
    await expect(page.getByText(NO_ROOM)).toBeVisible();
    expect(await downloaded(page, page.getByRole("button", { name: "Download", exact: true }))).toEqual(
      buffer,
    );
  });
