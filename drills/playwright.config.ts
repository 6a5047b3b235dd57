import { defineConfig } from "@playwright/test";
import base from "../playwright.config";

// Slow, and they need more than Node: see docs/contributing.md.
export default defineConfig(base, {
  testDir: ".",
  outputDir: "../test-results",
  workers: 1,
  timeout: 600_000,
});
