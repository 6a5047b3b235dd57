import { expect, test } from "./support/fixtures";
import { api, create, read } from "./support/steps";

async function expectError(response, status, error) {
  expect(response.status()).toBe(status);
  expect((await response.json()).error).toMatchObject({ message: expect.any(String), ...error });
}

test("an entry's life through the API @quick", async ({ page, user }) => {
  expect(await read(page, "/me")).toEqual({
    id: expect.any(String),
    email: user.email,
    confirmed: false,
    timeZone: expect.any(String),
  });

  const input = {
    id: crypto.randomUUID(),
    title: "Rain",
    content: "It *poured*.",
    date: "2024-05-01",
    time: "07:05",
    timeZone: "Asia/Tokyo",
  };
  const entry = await create(page, "/entries", input);
  const path = `/entries/${entry.id}`;
  expect(entry).toEqual({
    ...input,
    version: 1,
    photos: [],
    attachments: [],
    tags: [],
    pickedTags: [],
    mood: null,
    starred: false,
    place: null,
    details: null,
    afterMidnight: false,
    wordCount: 2,
    journalId: (await read(page, "/journals")).journals[0].id,
    sitting: null,
    createdAt: expect.any(String),
    updatedAt: expect.any(String),
  });
  expect(await (await api(page, "POST", "/entries", input)).json()).toEqual(entry);
  expect(await read(page, "/entries?limit=1&cursor=")).toEqual({
    entries: [
      {
        ...entry,
        content: undefined,
        sitting: undefined,
        pickedTags: undefined,
        details: undefined,
        attachments: undefined,
        excerpt: "It poured.",
      },
    ],
    nextCursor: null,
  });

  const current = await (await api(page, "PATCH", path, { version: 1, title: "Sun" })).json();
  expect(current).toMatchObject({ title: "Sun", content: input.content, version: 2 });
  const stale = await api(page, "PATCH", path, { version: 1, title: "Fog" });
  await expectError(stale, 409, { code: "stale" });
  expect((await stale.json()).current).toEqual(current);

  expect((await api(page, "DELETE", path)).status()).toBe(204);
  await expectError(await api(page, "GET", path), 404, { code: "not_found" });
});

test("bad input is refused with its cause", async ({ page, user: _ }) => {
  const post = (data) => api(page, "POST", "/entries", data);
  await expectError(await post({}), 422, { fields: { content: ["can't be blank"] } });
  await expectError(await post([]), 422, { fields: { body: ["must be an object"] } });
  await expectError(await post(Buffer.from("{")), 422, { fields: { body: ["must be JSON, in UTF-8"] } });
  await expectError(await post({ content: "x".repeat(2 ** 20 + 1) }), 413, {
    message: "content should be at most 1 MB",
  });
  await expectError(await post({ content: "x".repeat(9 * 2 ** 20) }), 413, { code: "too_large" });
  await expectError(await api(page, "GET", "/entries?limit=0"), 422, { code: "invalid" });
  await expectError(await api(page, "GET", "/entries/nonsense"), 404, { code: "not_found" });
});
