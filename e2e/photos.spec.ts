import { describePicture, HEIC, picture, sidewaysPicture } from "@/tests/support/pictures";
import { editorOf, expectStored, openEditor, pick } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { holdNext } from "./support/network";
import { create, register, submit } from "./support/steps";

async function expectShown(page, image, description) {
  await expect.poll(() => image.evaluate((element) => element.naturalWidth)).toBeGreaterThan(0);
  expect(await describePicture(await (await page.request.get(await image.getAttribute("src"))).body())).toBe(
    description,
  );
}

test("a sideways photo alone makes an entry, and is upright in the text, the timeline, the gallery and in full @quick", async ({
  page,
  user: _,
}) => {
  const expectUpright = () =>
    expectShown(page, page.getByRole("main").getByAltText(/photo/i), "64x128 red blue");
  await openEditor(page);
  await pick(page, ["sideways.jpg", await sidewaysPicture()]);
  await expectUpright();
  await submit(page, {}, "Save");
  await expect(page.getByRole("article")).toBeVisible();
  await expectUpright();
  await page.getByRole("link", { name: "Photo", exact: true }).click();
  await expect(page.getByRole("link", { name: "Download the original" })).toBeVisible();
  await expectUpright();
  for (const path of ["/entries", "/photos"]) {
    await page.goto(path);
    await expectUpright();
  }
});

test("a pasted HEIC and a dropped PNG appear in the text, with progress, while typing goes on", async ({
  page,
  user: _,
}) => {
  const hand = (kind, bytes) =>
    editorOf(page).evaluate(
      (editor, [kind, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], "picture"));
        const { right: clientX, bottom: clientY } = editor.getBoundingClientRect();
        editor.dispatchEvent(
          kind === "paste"
            ? new ClipboardEvent(kind, { clipboardData: data })
            : new DragEvent(kind, { dataTransfer: data, clientX, clientY }),
        );
      },
      [kind, [...bytes]],
    );

  await openEditor(page);
  const { held } = await holdNext(page, "/api/v1/photos");
  await page.keyboard.type("Look");
  await hand("paste", HEIC);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await page.keyboard.type(" at");
  await (await held).continue();
  await expectShown(page, editorOf(page).getByAltText("Photo"), "128x64 blue red");
  await page.keyboard.type(" this");
  await hand("drop", await picture().png().toBuffer());
  await expectStored(page, expect.stringMatching(/^Look at this(\s+!\[]\(\S+\)){2}\s*$/));
});

test("HTML or SVG named .jpg is no photo, and a damaged picture is refused", async ({ page, user: _ }) => {
  await openEditor(page);
  await pick(page, ["torn.jpg", (await picture().jpeg().toBuffer()).subarray(0, 100)]);
  await expect(page.getByText("torn.jpg was not added: it is a damaged picture")).toBeVisible();
  await pick(
    page,
    ["page.jpg", Buffer.from("<html></html>")],
    ["drawing.jpg", Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>')],
  );
  await expect(editorOf(page).getByRole("link", { name: "Download" })).toHaveCount(2);
  await expect(editorOf(page).getByAltText("Photo")).toHaveCount(0);
});

test("a photo's address is refused to a visitor and to another user, and is never cacheable @quick", async ({
  page,
  anotherBrowser,
  user: _,
}) => {
  const { url } = await create(page, "/photos", HEIC);
  const [visitor, other] = [await anotherBrowser(), await anotherBrowser()];
  await register(other);
  for (const size of ["large", "thumbnail", "original"]) {
    const replies = await Promise.all(
      [page, visitor, other].map((who) => who.request.get(`${url}?size=${size}`)),
    );
    expect(replies.map((reply) => `${reply.status()} ${reply.headers()["cache-control"]}`)).toEqual([
      "200 no-store",
      "401 no-store",
      "404 no-store",
    ]);
  }
});

test("a photo that fails after Save is named, and one that arrives after Back is still added", async ({
  page,
  user: _,
}) => {
  await page.getByRole("link", { name: "New entry" }).click();
  await editorOf(page).fill("Look");
  const { held: failing } = await holdNext(page, "/api/v1/photos");
  await pick(page, ["first.heic", HEIC]);
  await submit(page, {}, "Save");
  await (await failing).abort();
  await expect(page.locator("[data-status=saved]")).toBeVisible();
  await expect(page.getByText("first.heic was not added")).toBeVisible();

  const { held: late } = await holdNext(page, "/api/v1/photos");
  await pick(page, ["second.heic", HEIC]);
  await page.goBack();
  await expect(page.getByRole("heading", { name: "Diary" })).toBeVisible();
  await (await late).continue();
  await expect(page.getByAltText("Photo")).toBeVisible();
});
