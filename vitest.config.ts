import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    include: ["tests/**/*.test.ts"],
    globalSetup: "tests/support/postgres.ts",
    setupFiles: "tests/support/seed.ts",
    // Far from UTC, so that any use of the machine's own zone shows.
    env: { TZ: "Pacific/Kiritimati" },
    maxWorkers: 2,
    // Each file opens its own database, so loading every module anew would only take time.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
