import { expect } from "@playwright/test";
import { randomUUID } from "node:crypto";
import { expectAsDocumented } from "./contract";
import { listActions, postAction } from "./routes";

export const PASSWORD = "lantern orchard pebble";
export const NEW_PASSWORD = "marble thistle harbour";

export const newEmail = () => `writer-${randomUUID().slice(0, 8)}@example.com`;

export const link = (page, name) => page.getByRole("link", { name, exact: true });

export async function submit(page, fields, button) {
  for (const [label, value] of Object.entries(fields))
    await page.getByLabel(label, { exact: true }).fill(value);
  await page.getByRole("button", { name: button, exact: true }).click();
}

/** Posts the form directly, which is quicker than filling it in. The journey test does that. */
export async function register(page, email = newEmail()) {
  const origin = new URL((await page.request.get("/health")).url()).origin;
  await postAction(
    page,
    "/users/register",
    listActions().registerAction,
    { email, password: PASSWORD },
    origin,
  );
  await page.goto("/entries");
  await expect(page).toHaveURL("/entries");
  return { email };
}

export async function logIn(page, email, password = PASSWORD) {
  await submit(page, { Email: email, Password: password }, "Log in");
}

export async function logOut(page) {
  if (page.viewportSize().width < 832) await submit(page, {}, "More");
  await submit(page, {}, "Log out");
  await expect(page.getByText("You have logged out.")).toBeVisible();
}

/** The link in the newest mail to this address that has one under this path. */
export async function mailedLink(app, to, path) {
  let found;
  await expect
    .poll(async () => {
      const { messages } = await (await fetch(app.mailbox.replace("?", "/json?"))).json();
      const texts = messages.filter((message) => message.to === to).map(({ text }) => text);
      return (found = texts.join("\n").match(new RegExp(`http\\S+${path}/\\S+`))?.[0]);
    })
    .toBeDefined();
  return found;
}

/** Calls the API with a page's cookies, as a script on that page would, and holds the reply to the OpenAPI document. */
export async function api(page, method, path, data?) {
  const headers = { Origin: new URL(page.url()).origin };
  const response = await page.request.fetch(`/api/v1${path}`, { method, data, headers });
  await expectAsDocumented(method, response);
  return response;
}

export async function create(page, path, data) {
  const response = await api(page, "POST", path, data);
  expect(response.status()).toBe(201);
  return response.json();
}

export async function read(page, path) {
  return (await api(page, "GET", path)).json();
}

export async function importFile(page, bytes, filename = "") {
  const { id } = await (
    await api(page, "POST", `/imports?filename=${encodeURIComponent(filename)}`, bytes)
  ).json();
  await expect
    .poll(async () => (await read(page, `/imports/${id}`)).status, { timeout: 60_000 })
    .toBe("done");
  return read(page, `/imports/${id}`);
}

/** Until React has taken the page over, a form posts as it would with no JavaScript. */
export async function hydrated(page) {
  await page.locator("next-route-announcer, #shell main").first().waitFor({ state: "attached" });
}

export async function logInCookie(page) {
  return (await page.context().cookies()).find(({ name }) => name.endsWith("commonplace_log_in"));
}
