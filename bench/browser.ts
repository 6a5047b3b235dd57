import { chromium } from "@playwright/test";
import { findBrowser } from "@/e2e/support/browser";

/** Does some work on a page where the user is logged in. */
export async function inBrowser(app, user, work) {
  const browser = await chromium.launch(await findBrowser());
  try {
    const context = await browser.newContext({ baseURL: app.url });
    const [name, value] = user.cookie.split("=");
    await context.addCookies([{ name, value, url: app.url }]);
    await work(await context.newPage());
  } finally {
    await browser.close();
  }
}
