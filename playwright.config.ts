import { defineConfig } from "@playwright/test";
import { findBrowser } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  forbidOnly: true,
  // Many tests wait on autosave, so a third worker keeps two cores busy.
  workers: 3,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "list",
  use: {
    // Without a graphics card, emulating one costs more than drawing in software.
    launchOptions: {
      ...(await findBrowser()),
      args: [
        "--disable-gpu",
        "--disable-software-rasterizer",
        "--use-fake-device-for-media-stream",
        "--use-fake-ui-for-media-stream",
      ],
    },
    // Nor is there one to draw the loading bar sixty times a second.
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 15_000,
    screenshot: "only-on-failure",
  },
});
