import { expect, test } from "./support/fixtures";
import {
  api,
  create,
  hydrated,
  logIn,
  logInCookie,
  logOut,
  newEmail,
  PASSWORD,
  read,
  register,
  submit,
} from "./support/steps";

const meWith = async (app, { name, value }) =>
  (await fetch(`${app.url}/api/v1/me`, { headers: { Cookie: `${name}=${value}` } })).status;

test("a private page asks for a log-in once, and then comes back with its query", async ({ page, user }) => {
  await logOut(page);
  await page.goto("/entries/new?from=elsewhere&x=1");
  await expect(page).toHaveURL("/users/log_in");
  await expect(page.getByText("You must log in to access this page.")).toBeVisible();
  await page.reload();
  await expect(page.getByText("You must log in to access this page.")).toBeHidden();
  await logIn(page, user.email);
  await expect(page).toHaveURL("/entries/new?from=elsewhere&x=1");
});

test("a log-in that ends under an open page leads to the log-in form and back", async ({ page, user }) => {
  await hydrated(page);
  await page.context().clearCookies();
  await page.getByRole("link", { name: "Settings" }).click();
  await expect(page.getByText("You must log in to access this page.")).toBeVisible();
  await logIn(page, user.email);
  await expect(page).toHaveURL("/users/settings");
});

test("neither another site nor the target of a POST is returned to", async ({ page, user }) => {
  await page.goto("/users/settings");
  await page.context().clearCookies();
  await submit(page, {}, "Change email");
  await expect(page.getByText("You must log in to access this page.")).toBeVisible();
  await page.goto("/users/log_in?notice=log_in_required&return_to=//other.example");
  await logIn(page, user.email);
  await expect(page).toHaveURL("/entries");
});

test("the cookie ends with the browser unless it is remembered", async ({ page }) => {
  const user = await register(page);
  expect(await logInCookie(page)).toMatchObject({
    httpOnly: true,
    sameSite: "Lax",
    secure: false,
    expires: -1,
  });
  await logOut(page);
  await page.goto("/users/log_in");
  await page.getByLabel("Keep me logged in for 60 days").check();
  await logIn(page, user.email);
  await expect(page).toHaveURL("/entries");
  expect(((await logInCookie(page)).expires - Date.now() / 1000) / 86400).toBeCloseTo(60, 1);
});

test("logging in ends the log-in that the browser had", async ({ page, context, app }) => {
  const earlierTab = await context.newPage();
  await earlierTab.goto("/users/log_in");
  const { email } = await register(page);
  const first = await logInCookie(page);
  await logIn(earlierTab, email);
  await expect(earlierTab).toHaveURL("/entries");
  expect([await meWith(app, first), await meWith(app, await logInCookie(page))]).toEqual([401, 200]);
});

test("a GET never logs out; a POST makes a copied cookie worthless, and is harmless twice", async ({
  page,
  app,
  user: _,
}) => {
  const copy = await logInCookie(page);
  expect((await page.request.get("/users/log_out")).status()).toBe(405);
  expect(await meWith(app, copy)).toBe(200);
  await logOut(page);
  expect(await meWith(app, copy)).toBe(401);
  expect(await logInCookie(page)).toBeUndefined();
  const again = await page.request.delete("/users/log_out", {
    headers: { Origin: app.url },
    maxRedirects: 0,
  });
  expect(again.status()).toBe(303);
});

test("after log-out, Back shows no diary text and the browser's storage holds none", async ({
  page,
  user: _,
}) => {
  await create(page, "/entries", { title: "A secret", content: "Under the floorboards" });
  await page.reload();
  await hydrated(page);
  await page.getByRole("link", { name: "A secret" }).click();
  await expect(page.getByRole("article")).toBeVisible();
  await logOut(page);

  await page.goBack();
  await expect(page.getByRole("button", { name: "Log in" })).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("button", { name: "Log in" })).toBeVisible();
  expect(await page.content()).not.toMatch(/secret|floorboards/);
  expect((await page.context().storageState({ indexedDB: true })).origins).toEqual([]);
  expect(await page.evaluate(() => JSON.stringify(sessionStorage))).toBe("{}");
});

test("logging out clears the browser's other tabs too", async ({ page, context, user: _ }) => {
  const otherTab = await context.newPage();
  await otherTab.goto("/entries");
  await hydrated(otherTab);
  await logOut(page);
  await expect(otherTab).toHaveURL("/users/log_in");
});

test("guessing is throttled, whatever X-Forwarded-For claims", async ({ page }) => {
  const email = newEmail();
  for (let guess = 1; guess <= 11; guess++) {
    await page.setExtraHTTPHeaders({ "X-Forwarded-For": `198.51.100.${guess}` });
    await page.goto("/users/log_in");
    await logIn(page, email, "a wrong guess");
    await expect(
      page.getByText(guess <= 10 ? "Invalid email or password" : "Too many attempts"),
    ).toBeVisible();
  }
});

test("it works at 127.0.0.1 too, and takes the browser's time zone", async ({ anotherBrowser, app }) => {
  const page = await anotherBrowser({ baseURL: `http://127.0.0.1:${app.port}`, timezoneId: "Asia/Shanghai" });
  await page.goto("/entries/new");
  await expect(page).toHaveURL("/users/log_in");
  await page.goto("/users/register");
  await hydrated(page);
  await submit(page, { Email: newEmail(), Password: PASSWORD }, "Register");
  await expect(page).toHaveURL("/entries/new");
  expect(await read(page, "/me")).toMatchObject({ timeZone: "Asia/Shanghai", confirmed: false });
  expect((await api(page, "POST", "/entries", { content: "Here too." })).status()).toBe(201);
});
