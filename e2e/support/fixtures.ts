import { test as base, expect } from "@playwright/test";
import { throwawayInstallation } from "@/tests/support/command";
import { logInNewUser } from "./logged-in-user";

export { expect };

export const test = base.extend({
  /** The production build with its own database, shared by one worker's tests. */
  app: [
    async ({ browserName: _ }, use) => {
      const site = throwawayInstallation();
      try {
        await use({ ...site, ...(await site.start()) });
      } finally {
        await site.remove();
      }
    },
    { scope: "worker", timeout: 90_000 },
  ],

  baseURL: ({ app }, use) => use(app.url),

  /** For a test that needs other settings, or that breaks things. */
  site: async ({ browserName: _ }, use) => {
    const site = throwawayInstallation();
    await use(site);
    await site.remove();
  },

  context: async ({ context }, use) => {
    const problems = watchConsole(context);
    await use(context);
    expect(problems).toEqual([]);
  },

  /** Logs `page` in as a new user. */
  user: async ({ app, page }, use) => use(await logInNewUser(app, page)),

  /** Opens a page in a browser of its own. */
  anotherBrowser: async ({ browser, baseURL }, use) => {
    const opened = [];
    await use(async (options = {}) => {
      const context = await browser.newContext({ baseURL, ...options });
      opened.push({ context, problems: watchConsole(context) });
      return context.newPage();
    });
    for (const { context } of opened) await context.close();
    expect(opened.flatMap(({ problems }) => problems)).toEqual([]);
  },
});

/** Script errors and CSP violations fail a test. A reply's status is for the test itself to judge. */
function watchConsole(context) {
  const problems = [];
  context.on("weberror", (error) => problems.push(error.error().message));
  context.on("console", (message) => {
    if (message.type() === "error" && !message.text().startsWith("Failed to load resource"))
      problems.push(message.text());
  });
  return problems;
}
