import { expect } from "@playwright/test";
import { routeForAWhile } from "./network";
import { read } from "./steps";

/** The editor proper, and not the text area that stands in until it has loaded. */
export const editorOf = (page) => page.locator("[contenteditable=true]");

export async function openEditor(page, id?) {
  await page.goto(id ? `/entries/${id}/edit` : "/entries/new");
  await expect(editorOf(page)).toBeFocused();
  return page;
}

export function expectStatus(page, status) {
  return expect(page.locator("[data-status]")).toHaveText(status, { timeout: 40_000 });
}

export function expectText(page, text) {
  return expect
    .poll(async () => (await editorOf(page).locator(".cm-line").allTextContents()).join("\n"))
    .toBe(text);
}

/** The content of every entry that the user has. */
export function expectStored(page, ...contents) {
  const stored = async () => {
    const { entries } = await read(page, "/entries");
    return Promise.all(entries.map(async ({ id }) => (await read(page, `/entries/${id}`)).content));
  };
  return expect.poll(stored, { timeout: 30_000 }).toEqual(contents);
}

export const draftsIn = (page) => page.evaluate(() => JSON.stringify(localStorage));

/** Makes a page's saves fail, as if the server were out of reach. Gives the function that ends this. */
export async function cutOff(page) {
  await routeForAWhile(page, "**/api/v1/entries**", (route) => route.abort());
  return () => page.unroute("**/api/v1/entries**");
}
