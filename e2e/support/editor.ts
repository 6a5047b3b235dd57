import { expect } from "@playwright/test";
import { routeForAWhile } from "./network";
import { create, read, submit } from "./steps";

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

/** Real keys. Each `{Control+b}` is pressed, and each `{@Bold}` is a button. */
export async function write(page, script) {
  for (const [index, part] of script.split(/[{}]/).entries())
    if (index % 2 === 0) await page.keyboard.type(part);
    else if (part.startsWith("@")) await submit(page, {}, part.slice(1));
    else await page.keyboard.press(part);
}

/** Through the browser's own clipboard. */
export async function paste(page, { html, text }, keys = "Control+v") {
  await page.evaluate(
    ({ html, text }) => {
      const fill = (event) => {
        event.preventDefault();
        event.stopPropagation();
        event.clipboardData.setData("text/plain", text);
        if (html) event.clipboardData.setData("text/html", html);
      };
      addEventListener("copy", fill, { once: true, capture: true });
    },
    { html, text },
  );
  await page.keyboard.press("Control+c");
  await page.keyboard.press(keys);
}

export const pick = (page, ...files) =>
  page
    .locator("input[type=file]")
    .setInputFiles(files.map(([name, buffer]) => ({ name, buffer, mimeType: "image/jpeg" })));

/** Saves, and gives the text of the entry's page. */
export async function finish(page) {
  await submit(page, {}, "Save");
  await expect(page.getByRole("link", { name: "Edit", exact: true })).toBeVisible();
  return page.locator("article > div").first();
}

export async function openNew(page, entry, path = "") {
  const { id } = await create(page, "/entries", entry);
  await page.goto(`/entries/${id}${path}`);
  if (path) await expect(editorOf(page)).toBeFocused();
  return id;
}
