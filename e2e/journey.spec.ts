import { expect, test } from "./support/fixtures";
import { logIn, logOut, mailedLink, NEW_PASSWORD, newEmail, PASSWORD, submit } from "./support/steps";

for (const javaScriptEnabled of [true, false]) {
  test.describe(`with JavaScript ${javaScriptEnabled ? "on" : "off"}`, () => {
    test.use({ javaScriptEnabled });

    test("register, confirm, write, edit, delete, log out and reset the password @quick", async ({
      page,
      app,
    }) => {
      const email = newEmail();
      const menu = page.getByRole("banner");
      const follow = (name) => page.getByRole("link", { name, exact: true }).click();
      const followMail = async (path) => {
        const link = await mailedLink(app, email, path);
        await page.goto(app.mailbox);
        await page.getByRole("article").filter({ hasText: email }).getByRole("link", { name: link }).click();
      };

      await page.goto("/");
      await expect(menu.getByRole("link")).toHaveText(["Commonplace", "Register", "Log in"]);
      await follow("Register");
      await submit(page, { Email: email, Password: PASSWORD }, "Register");
      for (const text of [email, "Settings", "Log out"]) await expect(menu).toContainText(text);
      await expect(page.getByRole("note")).toContainText(email);

      await followMail("/users/confirm");
      await submit(page, {}, "Confirm my account");
      await expect(page.getByText("Your account is confirmed.")).toBeVisible();
      await expect(page.getByRole("note")).toBeHidden();

      await follow("Write your first entry");
      await expect(page.getByLabel("Content")).toBeFocused();
      await expect(page.getByText("Your account is confirmed.")).toBeHidden();
      await submit(page, {}, "Save");
      await expect(page.getByText("can't be blank")).toBeVisible();
      await submit(
        page,
        { Title: "First snow", Content: "It fell **all** night.\nI <3 this & that" },
        "Save",
      );
      await expect(page.getByRole("heading", { name: "First snow" })).toBeVisible();
      await expect(page.locator("article strong")).toHaveText("all");
      await expect(page.getByRole("article")).toContainText("I <3 this & that");

      await follow("Edit");
      await page.locator("summary").click();
      await page.getByLabel("Zone").selectOption("Europe/London");
      await submit(page, { Title: "Old snow", Date: "1660-01-01", Time: "07:30" }, "Save");
      await expect(page.getByRole("article")).toContainText("1 January 1660 · 07:30 · Europe/London");
      await follow("Diary");
      await expect(page.getByRole("heading", { name: "January 1660" })).toBeVisible();

      await follow("Old snow");
      await submit(page, {}, "Delete");
      await expect(page.getByText("The entry is in the trash.")).toBeVisible();
      await expect(page.getByText("Nothing here yet.")).toBeVisible();

      await logOut(page);
      await follow("Log in");
      await follow("Forgot your password?");
      await expect(page).toHaveURL("/users/reset_password");
      await submit(page, { Email: email }, "Send reset link");
      await followMail("/users/reset_password");
      await submit(
        page,
        { "New password": NEW_PASSWORD, "Confirm new password": NEW_PASSWORD },
        "Reset password",
      );
      await expect(page).toHaveURL("/users/log_in");

      await logIn(page, email, PASSWORD);
      await expect(page.getByText("Invalid email or password")).toBeVisible();
      await logIn(page, email, NEW_PASSWORD);
      await expect(page).toHaveURL("/entries");
    });

    test("a bad registration shows every error and keeps the email", async ({ page }) => {
      await page.goto("/users/register");
      await submit(page, { Email: "no-at-sign", Password: "too short" }, "Register");
      await expect(page.getByLabel("Email")).toHaveAccessibleDescription(/one @ sign/);
      await expect(page.getByLabel("Password")).toHaveAccessibleDescription(/at least 12 characters/);
      await expect(page.getByLabel("Email")).toHaveValue("no-at-sign");
    });

    test("a missing page is ours", async ({ page, user: _ }) => {
      for (const path of [
        "/nowhere",
        "/entries/nonsense",
        "/entries/100%",
        `/entries/${crypto.randomUUID()}/edit`,
      ]) {
        expect((await page.goto(path)).status()).toBe(404);
        await expect(page.getByRole("link", { name: "Back to the diary" })).toBeVisible();
      }
    });
  });
}
