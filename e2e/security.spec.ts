import { TOTP } from "otpauth";
import { expect, test } from "./support/fixtures";
import { logInNewUser } from "./support/logged-in-user";
import { create, hydrated, logIn, logInCookie, PASSWORD, submit } from "./support/steps";

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("two-factor log-in is set up, guards a second device, and is asked for when the account is deleted @quick", async ({
      page,
      user,
      anotherBrowser,
      app,
    }) => {
      await page.goto("/users/settings/security");
      const section = page.locator("#two-factor");
      await submit(section, { "Current password": PASSWORD }, "Set it up");
      await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
      const secret = (await section.locator("code").textContent()).replaceAll(" ", "");
      await submit(section, { Code: new TOTP({ secret }).generate() }, "Turn it on");
      await expect(section).toContainText("10 recovery codes left");
      const codes = (await section.locator("pre").textContent()).split("\n");

      const phone = await anotherBrowser({ javaScriptEnabled });
      await phone.goto("/stats");
      await logIn(phone, user.email);
      await expect(phone).toHaveURL("/users/log_in/code");
      const form = { email: user.email, password: PASSWORD, remembered: "false" };
      const direct = await phone.request.post("/api/auth/callback/credentials", {
        form,
        headers: { Origin: app.url },
      });
      expect([direct.status(), await logInCookie(phone)]).toEqual([404, undefined]);
      await submit(phone, { Code: "000000" }, "Log in");
      await expect(phone.getByLabel("Code")).toHaveAccessibleDescription(/is wrong/);
      await submit(phone, { Code: codes[0] }, "Log in");
      await expect(phone).toHaveURL("/stats");

      await page.goto("/users/settings/security");
      await expect(section.locator("pre")).toBeHidden();
      await submit(page.locator("#devices"), {}, "Log out");
      await expect(page.getByText("It no longer has access.")).toBeVisible();
      expect((await phone.request.get("/api/v1/me")).status()).toBe(401);

      await page.goto("/users/settings/delete");
      await expect(page.getByRole("link", { name: "Download the archive" })).toBeVisible();
      await submit(page, { "Current password": PASSWORD, Code: codes[1] }, "Delete my account");
      await expect(page.getByText("Your account has been deleted.")).toBeVisible();
      expect(await app.sql("select from users where email = $1", [user.email])).toEqual([]);
    });
  });
}

test("a token reads or writes as it was made to, opens no page, and ends when it is revoked @quick", async ({
  page,
  user: _,
  request,
}) => {
  await create(page, "/entries", { content: "Mine" });
  const section = page.locator("#tokens");
  const callers = [];
  for (const access of ["Only read", "Read and write"]) {
    await page.goto("/users/settings/security");
    await section.getByLabel("It may").selectOption(access);
    await submit(section, { Name: access, "Current password": PASSWORD }, "Create token");
    const headers = { Authorization: `Bearer ${await section.locator("pre").textContent()}` };
    await expect(section.getByLabel("Current password")).toHaveValue("");
    callers.push(async (method, path) =>
      (
        await request.fetch(path, {
          method,
          headers,
          data: method === "POST" ? { content: "New" } : undefined,
          maxRedirects: 0,
        })
      ).status(),
    );
  }
  const [reader, writer] = callers;
  const entries = "/api/v1/entries";
  expect([
    await reader("GET", entries),
    await reader("POST", entries),
    await writer("POST", entries),
  ]).toEqual([200, 403, 201]);
  expect(await writer("GET", "/users/settings")).toBe(307);
  await submit(section.getByRole("listitem").filter({ hasText: "Read and write" }), {}, "Revoke");
  await expect.poll(() => writer("GET", entries)).toBe(401);
  for (const Authorization of ["Basic dXNlcjpwYXNz", "Bearer of.a.proxy"])
    expect((await page.request.get(entries, { headers: { Authorization } })).status()).toBe(200);
});

test("a token that is made and then revoked does not stay on the page", async ({ page, user: _ }) => {
  await page.goto("/users/settings/security");
  await hydrated(page);
  const section = page.locator("#tokens");
  const row = (name) => section.getByRole("listitem").filter({ hasText: name });
  for (const Name of ["Kept", "A mistake"]) {
    await submit(section, { Name, "Current password": PASSWORD }, "Create token");
    await expect(row(Name)).toBeVisible();
    await expect(section.getByLabel("Current password")).toHaveValue("");
  }
  await expect(section.locator("pre")).toBeVisible();
  await submit(row("A mistake"), {}, "Revoke");
  await expect(section.locator("pre")).toHaveCount(0);
});

test("without JavaScript, a new token is in view", async ({ app, anotherBrowser }) => {
  const page = await anotherBrowser({ javaScriptEnabled: false, viewport: { width: 360, height: 640 } });
  await logInNewUser(app, page);
  await page.goto("/users/settings/security");
  await submit(page.locator("#tokens"), { Name: "Script", "Current password": PASSWORD }, "Create token");
  await expect(page.locator("pre")).toBeInViewport();
});
