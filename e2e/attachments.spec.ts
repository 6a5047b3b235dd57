import { once } from "node:events";
import { request } from "node:http";
import { FILM, sound } from "@/tests/support/media";
import { picture } from "@/tests/support/pictures";
import { zipOf } from "@/tests/support/zip";
import { editorOf, expectStored, finish, openEditor, openNew, pick, write } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { holdNext } from "./support/network";
import { api, create, importFile, logInCookie, read, submit } from "./support/steps";

/** Seeks to the middle, and gives the file's length. */
async function sought(player) {
  await expect.poll(() => player.evaluate(({ duration }) => Number.isFinite(duration))).toBe(true);
  return player.evaluate(async (media) => {
    media.currentTime = media.duration / 2;
    await new Promise((resolve) => (media.onseeked = resolve));
    return media.currentTime > 0 ? media.duration : 0;
  });
}

test("sound and film play in place whatever their names, and any other file is a download @quick", async ({
  page,
  user: _,
}) => {
  await openEditor(page);
  await pick(
    page,
    ["song.txt", sound()],
    ["clip.jpg", FILM],
    ["page.mp3", Buffer.from("<script>alert(1)</script>")],
    ["torn.webm", FILM.subarray(0, 80)],
  );
  expect(await sought(editorOf(page).locator("audio"))).toBe(6);
  const text = await finish(page);
  for (const player of ["audio", "video"]) expect(await sought(text.locator(player).first())).toBe(6);
  await expect(text.getByRole("note")).toHaveText("This browser cannot play this film. Download it");
  const reply = await page.request.get(
    await text.getByRole("link", { name: "page.mp3" }).getAttribute("href"),
  );
  expect(reply.headers()).toMatchObject({
    "content-type": "application/octet-stream",
    "content-disposition": expect.stringMatching(/^attachment/),
  });
});

test("a voice memo is recorded in the page, and Save keeps one that is still running", async ({
  page,
  user: _,
}) => {
  await openEditor(page);
  await submit(page, {}, "Record a voice memo");
  await expect(page.getByRole("timer")).toContainText("0:02");
  const text = await finish(page);
  await expect(text.locator("figcaption")).toHaveText("Voice memo");
  expect(await sought(text.locator("audio"))).toBeGreaterThan(1);
});

test("Day One's sound and film play, without their checksums", async ({ page, user: _ }) => {
  const [a, b] = ["a", "b"].map((digit) => digit.repeat(32));
  const text = "![](dayone-moment:/audio/A)\n\n![](dayone-moment:/video/B)";
  const entries = [
    {
      creationDate: "2020-01-01T10:00:00Z",
      text,
      audios: [{ identifier: "A", md5: a }],
      videos: [{ identifier: "B", md5: b }],
    },
  ];
  await importFile(
    page,
    await zipOf({
      "Journal.json": JSON.stringify({ entries }),
      [`audios/${a}.m4a`]: sound(),
      [`videos/${b}.mov`]: FILM,
    }),
  );
  await page.goto("/entries");
  await expect(page.getByRole("main")).not.toContainText(a);
  await page.goto(`/entries/${(await read(page, "/entries")).entries[0].id}`);
  for (const player of ["audio", "video"]) expect(await sought(page.locator(player))).toBe(6);
  await expect(page.getByRole("article")).not.toContainText(a);
});

test("a range is honoured, across the pieces that a file is stored in", async ({ page, user: _ }) => {
  const { id } = await create(page, "/entries", { content: "x" });
  const bytes = sound(150);
  const file = await create(
    page,
    `/entries/${id}/attachments?filename=${encodeURIComponent('a/b"\r\n.wav')}`,
    bytes,
  );
  expect(file).toMatchObject({ name: 'b" .wav', size: bytes.length, type: "audio/wav" });
  expect((await read(page, `/entries/${id}`)).attachments).toEqual([file]);
  const { length } = bytes;
  for (const [range, status, start, end] of [
    ["0-0", 206, 0, 1],
    ["524280-1048580", 206, 524_280, 1_048_581],
    ["-10", 206, length - 10, length],
    ["-9999999", 206, 0, length],
    [`${length - 1}-9999999`, 206, length - 1, length],
    ["0-1,5-6", 200, 0, length],
    ["nonsense", 200, 0, length],
  ]) {
    const reply = await page.request.get(file.url, { headers: { Range: `bytes=${range}` } });
    const said = status === 206 ? `bytes ${start}-${end - 1}/${length}` : undefined;
    expect(
      [
        reply.status(),
        reply.headers()["content-range"],
        (await reply.body()).equals(bytes.subarray(start, end)),
      ],
      range,
    ).toEqual([status, said, true]);
  }
  const outside = await page.request.get(file.url, { headers: { Range: `bytes=${length}-` } });
  expect([outside.status(), outside.headers()["content-range"]]).toEqual([416, `bytes */${length}`]);
  expect((await api(page, "POST", `/entries/${id}/attachments`, Buffer.alloc(0))).status()).toBe(422);
});

test("an upload that is cut off or too large leaves nothing behind", async ({ page, app, user: _ }) => {
  const { id } = await create(page, "/entries", { content: "x" });
  const { name, value } = await logInCookie(page);
  const begin = (length) => {
    const headers = { Cookie: `${name}=${value}`, Origin: app.url, "Content-Length": length };
    const upload = request(`${app.url}/api/v1/entries/${id}/attachments?filename=${id}`, {
      method: "POST",
      headers,
    });
    upload.on("error", () => undefined).write(Buffer.alloc(2 ** 21));
    return upload;
  };
  const pieces = async () =>
    (await app.sql("select from files left join file_chunks on file_id = id where name = $1", [id])).length;
  const upload = begin(2 ** 30);
  await expect.poll(pieces).toBeGreaterThan(1);
  upload.destroy();
  await expect.poll(pieces).toBe(0);

  const tooLarge = begin(2 ** 31 + 1);
  expect((await once(tooLarge, "response"))[0].statusCode).toBe(413);
  tooLarge.destroy();
  expect(await pieces()).toBe(0);
});

test("the text is saved while a file is on its way, which can be cancelled, or tried again", async ({
  page,
  user: _,
}) => {
  await openEditor(page);
  const { held } = await holdNext(page, "/api/v1/attachments*");
  await pick(page, ["film.webm", FILM]);
  await held;
  await write(page, "Meanwhile");
  await expectStored(page, "Meanwhile");
  await submit(page, {}, "Cancel");
  await expect(editorOf(page)).toBeFocused();
  await expect(page.getByRole("progressbar")).toBeHidden();

  const { held: failing } = await holdNext(page, "/api/v1/attachments*");
  await pick(page, ["song.wav", sound()]);
  await (await failing).abort();
  await submit(page, {}, "Try again");
  await expect(editorOf(page)).toBeFocused();
  await expectStored(page, expect.stringMatching(/^Meanwhile\n\n\[song\.wav]\(\S+\)\n\n$/));
});

test("photos are captioned, moved and removed, by keyboard and by pointer", async ({ page, user: _ }) => {
  const urls = [];
  while (urls.length < 3) urls.push((await create(page, "/photos", await picture().png().toBuffer())).url);
  const expectOrder = (...parts) =>
    expectStored(
      page,
      parts
        .map((part) => (Array.isArray(part) ? `![${part[1] ?? ""}](${urls[part[0]]})` : part))
        .join("\n\n"),
    );
  await openNew(
    page,
    { content: `Start\n\n${urls.map((url) => `![](${url})`).join("\n\n")}\n\nEnd` },
    "/edit",
  );
  await write(
    page,
    "{Control+Home}{End}{ArrowRight}{ArrowRight}{ArrowRight}At the [falls]{Enter}Second{Alt+ArrowDown} one",
  );
  await expectOrder("Start", [0, "At the \\[falls\\]"], [2], [1, "Second one"], "End");
  await write(page, "{Tab}{Tab}{Tab}{Enter}");
  await expectOrder("Start", [0, "At the \\[falls\\]"], [2], "End");
  await write(page, "{Control+z}");

  const figure = (at) => editorOf(page).getByRole("figure").nth(at);
  await figure(2).locator("img").dragTo(figure(0).locator("img"));
  await expectOrder("Start", [1, "Second one"], [0, "At the \\[falls\\]"], [2], "End");
  await figure(0).hover();
  await figure(0).getByRole("button", { name: "Move earlier" }).click();
  await figure(1).hover();
  await figure(1).getByRole("button", { name: "Remove" }).click();
  await expectOrder([1, "Second one"], "Start", [2], "End");
});

test("a place is typed, taken from the device or a photo, chosen again and removed", async ({
  page,
  context,
  user: _,
}) => {
  await context.grantPermissions(["geolocation"]);
  await context.setGeolocation({ latitude: 38.7139, longitude: -9.1334 });
  const expectLatest = (facts) =>
    expect
      .poll(async () => (await read(page, "/entries")).entries.find(({ title }) => title === facts.title))
      .toMatchObject(facts);
  const home = { name: "Alfama", latitude: 38.7139, longitude: -9.1334 };
  await openEditor(page);
  await page.getByText("+ Place, mood and tags").click();
  await submit(page, { Title: "One" }, "Use my position");
  await expect(page.getByRole("button", { name: /38.714° N, 9.133° W/ })).toBeVisible();
  await page.getByLabel("Place", { exact: true }).fill("Alfama");
  await finish(page);
  await expect(page.locator("article header")).toContainText("Alfama");
  await expectLatest({ title: "One", place: home });

  await openEditor(page);
  await page.getByText("+ Place, mood and tags").click();
  await page.getByLabel("Title").fill("Two");
  await page.getByLabel("Place", { exact: true }).fill("Alfama");
  await expectLatest({ title: "Two", place: home });
  await page.getByLabel("Title").focus();
  await page.getByLabel("Place", { exact: true }).fill("");
  await expectLatest({ title: "Two", place: null });

  const IFD3 = {
    GPSLatitudeRef: "S",
    GPSLatitude: "41/1 10/1 48/1",
    GPSLongitudeRef: "E",
    GPSLongitude: "146/1 21/1 0/1",
  };
  await pick(page, [
    "a.jpg",
    await picture()
      .withExif({ IFD2: { DateTimeOriginal: "2019:03:04 17:45:10" }, IFD3 })
      .jpeg()
      .toBuffer(),
  ]);
  await submit(page, {}, "Use the photo’s time and place");
  await expectLatest({
    title: "Two",
    date: "2019-03-04",
    time: "17:45",
    place: { latitude: -41.18, longitude: 146.35 },
  });
});
