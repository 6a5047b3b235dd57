import { editorOf, expectStatus } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { api, logIn, logInCookie, mailedLink, PASSWORD, register, submit } from "./support/steps";

const MARKER = "the heron stood on one leg";

/** Makes each write to a table fail in the worst way: with the whole row in the error's message. */
function breakWritesTo(site, table) {
  return site.sql(`
    create or replace function explode() returns trigger language plpgsql as $$ begin raise 'row %', new; end $$;
    create trigger explode before insert or update on ${table} for each row execute function explode()`);
}

test("a failed query puts no text, password or token in any log, and the text stays in the form", async ({
  site,
  anotherBrowser,
}) => {
  const app = await site.start();
  const page = await anotherBrowser({ baseURL: app.url });
  const { email } = await register(page);
  const link = await mailedLink(app, email, "/users/confirm");
  for (const table of ["entries", "users", "users_tokens"]) await breakWritesTo(site, table);
  const expectFailure = (where) =>
    expect(where.getByText("Something went wrong on the server.")).toBeVisible();

  await page.goto("/entries/new");
  await editorOf(page).fill(MARKER);
  await expectStatus(page, "Not saved");
  await expect(editorOf(page)).toHaveText(MARKER);
  expect((await api(page, "POST", "/entries", { content: MARKER })).status()).toBe(500);

  const visitor = await anotherBrowser({ baseURL: app.url, javaScriptEnabled: false });
  const plain = await anotherBrowser({
    baseURL: app.url,
    javaScriptEnabled: false,
    storageState: await page.context().storageState(),
  });
  await plain.goto("/entries/new");
  await submit(plain, { Title: MARKER, Content: MARKER }, "Save");
  await expectFailure(plain);
  await expect(plain.getByLabel("Content")).toHaveValue(MARKER);
  await visitor.goto(link);
  await submit(visitor, {}, "Confirm my account");
  await expectFailure(visitor);
  await visitor.goto("/users/register");
  await submit(visitor, { Email: "second@example.com", Password: PASSWORD }, "Register");
  await expectFailure(visitor);
  await visitor.goto("/users/log_in");
  await logIn(visitor, email);
  await expectFailure(visitor);

  const secrets = [MARKER, PASSWORD, "$2b$", link.split("/").pop(), (await logInCookie(page)).value];
  const logs = (await app.stop()).output + site.read("postgres.log");
  for (const failed of [
    'insert into "entries"',
    'update "users"',
    'insert into "users"',
    'insert into "users_tokens"',
  ]) {
    expect(logs).toContain(JSON.stringify(`Database error P0001: ${failed}`).slice(1, -1));
  }
  for (const secret of secrets) expect(logs).not.toContain(secret);
});

test("while the database is away, people get our 503 and stay logged in", async ({
  site,
  anotherBrowser,
}) => {
  const app = await site.start();
  const page = await anotherBrowser({ baseURL: app.url, javaScriptEnabled: false });
  await register(page);
  await site.sql("alter role commonplace connection limit 0");
  await site.sql(
    "select pg_terminate_backend(pid, 5000) from pg_stat_activity where usename = 'commonplace'",
  );

  expect((await page.goto("/entries")).status()).toBe(503);
  await expect(page.getByText("cannot reach its database")).toBeVisible();
  expect((await api(page, "GET", "/me")).status()).toBe(503);
  expect((await page.request.get("/health")).status()).toBe(503);

  await site.sql("alter role commonplace connection limit -1");
  await page.getByRole("link", { name: "Try again" }).click();
  await expect(page.getByRole("heading", { name: "Diary" })).toBeVisible();
});
