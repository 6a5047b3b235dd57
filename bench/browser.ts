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

/** From now on, the page's `longTasks` gets the duration of each task over 50 ms. */
export async function watchLongTasks(page) {
  await page.evaluate(() => {
    window.longTasks = [];
    new PerformanceObserver((list) =>
      window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
  });
}
