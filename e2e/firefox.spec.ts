// Playwright drives only its own build of Firefox, so an installed one is driven by Puppeteer.
import { packageRoot } from "@/server/package-root";
import { picture } from "@/tests/support/pictures";
import { zipOf } from "@/tests/support/zip";
import { writeFileSync } from "node:fs";
import path from "node:path";
import puppeteer from "puppeteer-core";
import { findFirefox } from "./support/browser";
import { widthOf } from "./support/device";
import { expect, test } from "./support/fixtures";
import { PASSPHRASE, sealedJournal, titlesOn, visit } from "./support/sealing";
import { create, mailedLink, newEmail, PASSWORD } from "./support/steps";

const executablePath = findFirefox();

test("the main journeys work in Firefox", async ({ app }) => {
  test.skip(!executablePath, "Firefox is not installed");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    const tab = tabOf(page, app.url, "next-route-announcer");
    const email = newEmail();
    await giveAccount(tab, "/users/register", email);
    await tab.visit(await mailedLink(app, email, "/users/confirm"));
    await tab.press("Confirm my account");
    await tab.see("Your account is confirmed");

    await writeWithPhoto(tab, path.join(packageRoot, "tests/fixtures/red-blue.heic"));
    await readBook(tab);
    await talkInCircle(tab);
    await tab.press("More");
    await tab.press("Log out");
    await tab.see("You have logged out");
    await giveAccount(tab, "/users/log_in", email);
    await page.keyboard.press("/");
    await page.waitForSelector("[name=q]:focus");
    await page.keyboard.type("flag");
    await page.waitForSelector("h3 mark");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});

async function giveAccount({ page, visit, see }, form, email) {
  await visit(form);
  await page.type("[name=email]", email);
  await page.type("[name=password]", `${PASSWORD}\n`);
  await see("Trash");
}

async function writeWithPhoto({ page, visit, press }, file) {
  await visit("/entries/new");
  await page.waitForSelector("[contenteditable=true]:focus");
  await page.keyboard.type("A red and blue flag");
  const picker = await page.waitForSelector("input[type=file]");
  await picker.uploadFile(file);
  await page.waitForSelector("[contenteditable=true] img");
  await press("Save");

  const photo = await page.waitForSelector("article img");
  await expect.poll(() => photo.evaluate((image) => image.naturalWidth)).toBe(128);
  expect(await page.$eval("article", (article) => article.textContent)).toContain("A red and blue flag");
}

async function readBook({ page, visit, press, see }) {
  await visit("/books/new");
  await page.type("[name=title]", "Tides");
  await page.type("textarea", "# Ebb\n\nOut.\n\n# Flood\n\nIn again.");
  await press("Save");
  await page.locator("a[rel=next]").click();
  await see("In again");
}

async function talkInCircle({ page, visit }) {
  await visit("/circles");
  await page.type("[name=name]", "Family\n");
  await page.locator("main header a::-p-text(Family)").click();
  await page.waitForSelector("textarea");
  await page.type("textarea", "Hello\n");
  await page.waitForSelector("article ::-p-text(Hello)");
}

test("in Firefox too, the diary opens after a restart with no server, and what is written arrives once", async ({
  site,
}) => {
  test.skip(!executablePath, "Firefox is not installed");
  test.slow();
  const app = await site.start();
  const launch = () =>
    puppeteer.launch({ browser: "firefox", executablePath, userDataDir: path.join(site.home, "profile") });
  let browser = await launch();
  try {
    let tab = tabOf(await browser.newPage(), app.url, "next-route-announcer");
    await giveAccount(tab, "/users/register", newEmail());
    await tab.visit("/entries/new");
    await tab.page.waitForSelector("[contenteditable=true]:focus");
    await tab.page.keyboard.type("An old heron");
    await tab.press("Save");
    await tab.page.waitForSelector("article");
    await tab.visit("/users/settings/device");
    await tab.press("Keep my diary on this device");
    await tab.see("Your diary is on this device");
    await browser.close();
    await app.stop();

    browser = await launch();
    tab = tabOf(await browser.newPage(), app.url, "#shell main");
    await tab.visit("/search?q=heron");
    await tab.page.waitForSelector("h3 mark");
    const photo = path.join(site.home, "flag.png");
    await picture().png().toFile(photo);
    await writeWithPhoto(tab, photo);
    await site.start({ PORT: app.port });
    const arrived =
      "select excerpt, (select count(*)::int from entry_photos where entry_id = id) as photos from entries order by 1";
    await expect
      .poll(() => site.sql(arrived), { timeout: 40_000 })
      .toEqual([
        { excerpt: "A red and blue flag", photos: 1 },
        { excerpt: "An old heron", photos: 0 },
      ]);
  } finally {
    await browser.close();
  }
});

test("what Chromium has sealed opens in Firefox, which writes and imports into it", async ({
  app,
  page,
  user,
}) => {
  test.skip(!executablePath, "Firefox is not installed");
  test.slow();
  const { url } = await create(page, "/photos", await picture().png().toBuffer());
  const { ids, journalId } = await sealedJournal(page, [
    { title: "Secret", content: `A heron. ![](${url})` },
  ]);
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  try {
    const tab = tabOf(await browser.newPage(), app.url, "next-route-announcer, #shell main");
    await giveAccount(tab, "/users/log_in", user.email);
    async function unlock(to) {
      await tab.visit(`/unlock?to=${to}`);
      await tab.page.type("[name=secret]", `${PASSPHRASE}\n`);
    }
    await unlock(`/entries/${ids[0]}`);
    await tab.see("A heron.");
    await tab.page.waitForFunction(() => document.querySelector("article img")?.naturalWidth === 128);

    await unlock(`/entries/new?journal=${journalId}`);
    await tab.page.waitForSelector("[contenteditable=true]:focus");
    await tab.page.keyboard.type("From Firefox");
    await tab.page.waitForSelector("[data-status=saved]");
    const file = path.join(app.home, `${journalId}.zip`);
    writeFileSync(
      file,
      await zipOf({ "2020-01-01.md": "# Imported\n![[a.png]]", "a.png": await picture().png().toBuffer() }),
    );
    await unlock("/import");
    await (await tab.page.waitForSelector("[type=file]")).uploadFile(file);
    // Puppeteer clicks wherever a button is, even under the bar at the foot of a small window.
    await tab.page.setViewport({ width: 1280, height: 900 });
    await tab.press("Import");
    await tab.see("Nothing is imported yet.");
    await tab.press("Confirm import");
    await tab.see("Done.");
  } finally {
    await browser.close();
  }
  await visit(page, "/entries");
  await expect(titlesOn(page)).toHaveText(["From Firefox", "Secret", "Imported"]);
  await widthOf(page.locator("main img").last()).toBe(128);
});

/** A page is ready once it has `sign`. */
function tabOf(page, origin, sign) {
  return {
    page,
    async visit(address) {
      await page.goto(new URL(address, origin).href);
      await page.waitForSelector(sign);
    },
    press: (name) => page.locator(`button::-p-text(${name})`).click(),
    see: (text) => page.waitForSelector(`main ::-p-text(${text})`),
  };
}
