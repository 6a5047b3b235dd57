import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { pagesFor } from "./support/access-rules";
import { editorOf } from "./support/editor";
import { expect, test } from "./support/fixtures";
import { createRecords, fillIn } from "./support/records";
import { beginSetUp, sealedJournal, SEALING, visit } from "./support/sealing";
import { api, create, hydrated, mailedLink, newEmail, PASSWORD, submit } from "./support/steps";

const SAMPLER = `# Heading\n\nA [link](/entries), *emphasis*, \`code\` and ${"long".repeat(40)}.\n\n> Quoted\n\n- Listed\n\n| a | b |\n|-|-:|\n| 1 | 2 |\n\n    ${"wide ".repeat(40)}`;

const AXE = readFileSync(fileURLToPath(import.meta.resolve("axe-core/axe.min.js")), "utf8");
const VIEWS = [
  ["light", 1280],
  ["dark", 360],
];

/** Loading a page and axe takes as long as the audit, so each page is loaded once for both views. */
async function audit(page, path?) {
  if (path) await page.goto(path);
  await hydrated(page);
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  for (const [colorScheme, width] of VIEWS.toReversed()) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    const problems = await page.evaluate(async () => {
      const { violations } = await window.axe.run({
        resultTypes: ["violations"],
        rules: { "target-size": { enabled: true } },
      });
      const sideways = document.documentElement.scrollWidth > innerWidth ? ["scrolls sideways"] : [];
      return [...sideways, ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)];
    });
    expect.soft(problems, `${page.url()}, ${colorScheme}`).toEqual([]);
  }
}

test("a visitor's pages pass axe and do not scroll sideways", async ({ page, user, app }) => {
  await page.context().clearCookies();
  for (const pattern of pagesFor("signed out", "anyone", "key holder", "nobody"))
    await audit(page, fillIn(pattern, {}));

  await page.goto("/users/register");
  await submit(page, {}, "Register");
  await expect(page.getByText("can't be blank")).toHaveCount(2);
  await audit(page);
  await page.goto("/users/reset_password");
  await submit(page, { Email: user.email }, "Send reset link");
  for (const path of ["/users/confirm", "/users/reset_password"])
    await audit(page, await mailedLink(app, user.email, path));
  await audit(page, app.mailbox);
});

test("a user's pages pass axe and do not scroll sideways", async ({ page, user: _, app }) => {
  test.slow();
  await audit(page);
  const ids = await createRecords(app, page, "A walk by the river");
  for (const pattern of pagesFor("signed in", "owner")) await audit(page, fillIn(pattern, ids));

  await audit(page, `/entries/${(await create(page, "/entries", { content: SAMPLER })).id}`);
  await page.keyboard.press("?");
  await audit(page);
  await page.goto(`${page.url()}/edit`);
  await editorOf(page).waitFor();
  await audit(page);
  await audit(page, `/calendar?year=${new Date().getFullYear()}`);
  for (const path of ["/entries?select=true", "/trash?select=true", "/search?q=neadle OR 1999"])
    await audit(page, path);
  await page.goto("/map");
  await page.getByRole("button", { name: /^1 entry in/ }).waitFor();
  await audit(page);
  await page.goto("/photos");
  await hydrated(page);
  await page.locator("main img").first().click();
  await page.getByRole("dialog", { name: "Photos" }).waitFor();
  await audit(page);
  const { id: previewed } = await (
    await api(page, "POST", "/imports?preview=true", Buffer.from("14 July 2021\nRain"))
  ).json();
  for (const path of ["/import", `/import/${previewed}`]) {
    await page.goto(path);
    await page.locator("main summary").click();
    await audit(page);
  }
  await page.goto("/trash");
  await submit(page, {}, "Delete forever");
  await audit(page);
  await page.goto("/entries/new");
  await page.locator("summary").click();
  await submit(page, {}, "Save");
  await expect(page.getByText("can't be blank")).toBeVisible();
  await audit(page);

  const email = newEmail();
  await page.goto("/users/settings");
  await submit(page.locator("#email"), { "New email": email, "Current password": PASSWORD }, "Change email");
  await audit(page, await mailedLink(app, email, "/users/settings/confirm_email"));
});

test("the pages of sealing pass axe and do not scroll sideways", async ({ page, user: _ }) => {
  await beginSetUp(page);
  await audit(page);
  const { ids, journalId } = await sealedJournal(page, [{ title: "Secret" }]);
  for (const address of [`/journals/${journalId}`, SEALING, "/import", "/export", "/entries"]) {
    await visit(page, address);
    await audit(page);
  }
  for (const address of ["/unlock", SEALING, `/entries/${ids[0]}`, "/entries", "/entries/new"])
    await audit(page, address);
});
