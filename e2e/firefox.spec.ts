// Playwright drives only its own build of Firefox, so an installed one is driven by Puppeteer.
import path from "node:path";
import puppeteer from "puppeteer-core";
import { packageRoot } from "@/server/package-root";
import { findFirefox } from "./support/browser";
import { expect, test } from "./support/fixtures";
import { newEmail, PASSWORD } from "./support/steps";

const executablePath = findFirefox();

test("in Firefox, a new user writes an entry and sees its HEIC photo", async ({ app }) => {
  test.skip(!executablePath, "Firefox is not installed");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(`${app.url}/users/register`);
    await page.type("[name=email]", newEmail());
    await page.type("[name=password]", `${PASSWORD}\n`);
    await page.locator("main a[href='/entries/new']").click();

    await page.waitForSelector("[contenteditable=true]:focus");
    await page.keyboard.type("A red and blue flag");
    const picker = await page.waitForSelector("input[type=file]");
    await picker.uploadFile(path.join(packageRoot, "tests/fixtures/red-blue.heic"));
    await page.waitForSelector("[contenteditable=true] img");
    await page.locator("button::-p-text(Save)").click();

    const photo = await page.waitForSelector("article img");
    await expect.poll(() => photo.evaluate((image) => image.naturalWidth)).toBe(128);
    expect(await page.$eval("article", (article) => article.textContent)).toContain("A red and blue flag");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
