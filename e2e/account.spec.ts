import { expect, test } from "./support/fixtures";
import {
  api,
  logIn,
  logInCookie,
  mailedLink,
  NEW_PASSWORD,
  newEmail,
  PASSWORD,
  read,
  submit,
} from "./support/steps";

test("only the button confirms, it signs nobody in, and a used link offers a new one", async ({
  page,
  user,
  app,
  anotherBrowser,
}) => {
  const link = await mailedLink(app, user.email, "/users/confirm");
  const phone = await anotherBrowser();
  await phone.goto(link);
  expect((await read(page, "/me")).confirmed).toBe(false);

  await submit(phone, {}, "Confirm my account");
  await expect(phone).toHaveURL("/users/log_in");
  expect((await read(page, "/me")).confirmed).toBe(true);
  expect(await logInCookie(phone)).toBeUndefined();

  await phone.goto(link);
  await expect(phone.getByText("invalid, has expired, or was already used")).toBeVisible();
  await phone.getByRole("link", { name: "Ask for a new link" }).click();
  await submit(phone, { Email: newEmail() }, "Send confirmation link");
  await expect(phone.getByText("If that address has an account")).toBeVisible();
});

test("the reminder leads to correcting a mistyped address", async ({ page, app, user }) => {
  const corrected = newEmail();
  await page.getByRole("link", { name: "correct the address" }).click();
  await submit(
    page.locator("section", { hasText: "New email" }),
    { "New email": corrected, "Current password": PASSWORD },
    "Change email",
  );
  await expect(page.getByText("A link is on its way to the new address.")).toBeVisible();

  await page.goto(await mailedLink(app, corrected, "/users/settings/confirm_email"));
  expect((await read(page, "/me")).email).toBe(user.email);
  await submit(page, {}, "Confirm my new email");
  await expect(page.getByRole("banner")).toContainText(corrected);
  expect(await read(page, "/me")).toMatchObject({ email: corrected, confirmed: true });
});

test("changing the password gives this browser a new log-in, and ends the others", async ({
  page,
  user,
  anotherBrowser,
}) => {
  const phone = await anotherBrowser();
  await phone.goto("/users/log_in");
  await logIn(phone, user.email);
  await expect(phone).toHaveURL("/entries");

  await page.goto("/users/settings");
  const form = page.locator("section", { hasText: "New password" });
  const fields = { "New password": NEW_PASSWORD, "Confirm new password": NEW_PASSWORD };
  await submit(form, { "Current password": "not it", ...fields }, "Change password");
  await expect(form.getByText("Current password is not valid")).toBeVisible();
  await submit(form, { "Current password": PASSWORD, ...fields }, "Change password");
  await expect(page.getByText("Your password has been changed")).toBeVisible();
  await expect(form.getByLabel("Current password")).toBeEmpty();

  expect((await api(page, "GET", "/me")).status()).toBe(200);
  expect((await api(phone, "GET", "/me")).status()).toBe(401);
});
