import { expect, test } from "./support/fixtures";
import { api, create, hydrated, logInCookie, logOut, read, register } from "./support/steps";

/** A stream as another program would read it. */
async function openStream(url, page) {
  const { name, value } = await logInCookie(page);
  const response = await fetch(`${url}/api/v1/events`, { headers: { Cookie: `${name}=${value}` } });
  expect(response.headers.get("cache-control")).toBe("no-store, no-transform");
  const stream = { text: "", ended: false };
  const sink = new WritableStream({ write: (chunk) => void (stream.text += Buffer.from(chunk)) });
  response.body.pipeTo(sink).then(
    () => (stream.ended = true),
    () => undefined,
  );
  return stream;
}

test("entries and books change on another device with no reload, keeping its scroll position and typing @quick", async ({
  page,
  anotherBrowser,
  user: _,
}) => {
  for (let day = 10; day < 25; day++)
    await create(page, "/entries", { content: `Day ${day}`, date: `2024-01-${day}` });
  const phone = await anotherBrowser({ storageState: await page.context().storageState() });
  await phone.goto("/entries");
  await phone.evaluate(() => scrollTo(0, 400));

  // On its anniversary, an entry's title also stands under "On this day".
  const row = (name) => phone.getByRole("link", { name, exact: true });
  const { id } = await create(page, "/entries", { title: "Fresh", date: "2020-01-01" });
  await expect(row("Fresh")).toBeAttached();
  await api(page, "PATCH", `/entries/${id}`, { version: 1, title: "Edited" });
  await expect(row("Edited")).toBeAttached();
  await api(page, "DELETE", `/entries/${id}`);
  await expect(phone.getByText("Edited")).toHaveCount(0);
  expect(await phone.evaluate(() => scrollY)).toBe(400);

  const book = await create(page, "/books", { title: "Tides" });
  await phone.goto("/books");
  await phone.getByRole("searchbox").fill("half a wo");
  await api(page, "PATCH", `/books/${book.id}`, { title: "Neaps" });
  await expect(phone.getByText("Neaps")).toBeVisible();
  await expect(phone.getByRole("searchbox")).toHaveValue("half a wo");
});

test("a live update leaves a reader's page and the bookmark where they are", async ({ page, user: _ }) => {
  const { id } = await create(page, "/books", {
    title: "Tides",
    content: { fullText: "# One\n\na\n\n# Two\n\nb\n\n# Three\n\nc" },
  });
  await page.goto(`/books/${id}?page=2`);
  await hydrated(page);
  await api(page, "PUT", `/books/${id}/bookmark`, { page: 3 });
  await api(page, "PATCH", `/books/${id}`, { title: "Neaps" });
  await expect(page.getByRole("heading")).toHaveText(["Neaps", "Two"]);
  expect((await read(page, `/books/${id}`)).readingPage).toBe(3);
});

test("ten tabs all follow, also after the one that held the stream is closed", async ({
  page,
  context,
  user: _,
}) => {
  const tabs = [page];
  while (tabs.length < 10) {
    tabs.push(await context.newPage());
    await tabs.at(-1).goto("/entries");
    await hydrated(tabs.at(-1));
  }
  for (const title of ["To all ten", "To the other nine"]) {
    await create(page, "/entries", { title });
    for (const tab of tabs) await expect(tab.getByText(title)).toBeVisible();
    await tabs.pop().close();
  }
});

test("a change made through another app process arrives, and a dropped connection catches up", async ({
  app,
  site,
  page,
  anotherBrowser,
  user: _,
}) => {
  const settings = {
    DATABASE_URL: app.databaseUrl(),
    AUTH_SECRET: app.read("secrets/auth-secret").trim(),
    APP_URL: app.url,
  };
  const second = await site.start(settings);
  const far = await anotherBrowser({
    baseURL: second.url,
    storageState: await page.context().storageState(),
  });
  await far.goto("/entries");
  await create(page, "/entries", { title: "Across" });
  await expect(far.getByText("Across")).toBeVisible();

  expect((await second.stop()).status).toBe(0);
  await create(page, "/entries", { title: "While away" });
  await site.start({ ...settings, PORT: second.port });
  await expect(far.getByText("While away")).toBeVisible({ timeout: 30_000 });
});

test("a stream is for one user, holds no text, and ends with its log-in", async ({
  app,
  page,
  anotherBrowser,
  user: _,
}) => {
  expect((await fetch(`${app.url}/api/v1/events`)).status).toBe(401);
  const other = await anotherBrowser();
  await register(other);
  const [own, others] = [await openStream(app.url, page), await openStream(app.url, other)];

  const { id } = await create(page, "/entries", { title: "A secret" });
  const marker = await create(other, "/entries", { title: "Afterwards" });
  await expect.poll(() => own.text).toContain(id);
  await expect.poll(() => others.text).toContain(marker.id);
  expect(others.text).not.toContain(id);
  expect(own.text).not.toContain("secret");

  await logOut(page);
  await expect.poll(() => own.ended).toBe(true);
  expect(others.ended).toBe(false);
});
