import { test as base, expect } from "./fixtures";
import { logInNewUser } from "./logged-in-user";
import { lossyRelay } from "./lossy-relay";
import { hydrated, logIn, submit } from "./steps";

export const DEVICE = "/users/settings/device";

export const test = base.extend({
  /** An installation that the test may stop, and start again at the same address. */
  server: async ({ site }, use) => {
    let running = await site.start();
    const server = {
      ...site,
      ...running,
      stop: () => running.stop(),
      start: async (settings = {}) => void (running = await site.start({ PORT: server.port, ...settings })),
    };
    await use(server);
  },
  relay: async ({ server }, use) => {
    const relay = await lossyRelay(server.port);
    await use(relay);
    relay.close();
  },
  baseURL: ({ server }, use) => use(server.url),
  user: async ({ server, page }, use) => use(await logInNewUser(server, page)),
});

export async function keepDiary(page) {
  await page.goto(DEVICE);
  await hydrated(page);
  await submit(page, {}, "Keep my diary on this device");
  await expect(page.getByText("Your diary is on this device")).toBeVisible();
  await page.getByRole("link", { name: "Open it" }).click();
  await expect(page.locator("#shell h1")).toHaveText("Diary");
}

export async function logInAt(page, email) {
  await page.goto("/users/log_in");
  await logIn(page, email);
  await page.waitForURL("/entries");
  return page;
}

export async function expectAllSent(page) {
  if (!page.url().endsWith(DEVICE)) await page.goto(DEVICE);
  await expect(page.getByText("The server has all that you wrote here.")).toBeVisible({ timeout: 30_000 });
}

export function contentsOn(server) {
  return server
    .sql("select content from entries where deleted_at is null order by content")
    .then((rows) => rows.map(({ content }) => content));
}

export function leftInBrowser(page) {
  return page.evaluate(async () => ({
    databases: (await indexedDB.databases()).map(({ name }) => name),
    caches: await caches.keys(),
    workers: (await navigator.serviceWorker.getRegistrations()).length,
    storage: JSON.stringify(localStorage),
  }));
}

/** Goes to the end of an entry and types. */
export async function addTo(page, id, text, keys = "Control+End") {
  await page.goto(`/entries/${id}/edit`);
  await expect(page.locator("[contenteditable=true]")).toBeFocused();
  await page.keyboard.press(keys);
  await page.keyboard.type(text);
}

export const widthOf = (image) => expect.poll(() => image.evaluate(({ naturalWidth }) => naturalWidth));
