import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@/e2e/support/fixtures";
import { packageRoot } from "@/server/package-root";
import { throwawayInstallation } from "@/tests/support/command";
import { writeFirstEntry } from "./first-entry";
import { npm } from "./npm";

const SOURCES = {
  "the tarball": (folder) => {
    npm(packageRoot, "pack", "--pack-destination", folder);
    return path.join(
      folder,
      readdirSync(folder).find((name) => name.endsWith(".tgz")),
    );
  },
  "the last commit, by a git URL": () => `git+file://${packageRoot}`,
};

for (const [name, sourceIn] of Object.entries(SOURCES)) {
  test(`${name} installs elsewhere and runs the whole product`, async ({
    site: { home },
    anotherBrowser,
  }) => {
    const folder = path.join(home, "app");
    mkdirSync(folder);
    writeFileSync(path.join(folder, "package.json"), "{}");
    npm(folder, "install", sourceIn(home));

    const installed = throwawayInstallation({ command: path.join(folder, "node_modules/.bin/commonplace") });
    try {
      await writeFirstEntry(await anotherBrowser({ baseURL: (await installed.start()).url }));
      expect((await installed.run({}, ["backup", "all.zip"]).ended).output).toContain(
        "1 account with 1 entry",
      );
    } finally {
      await installed.remove();
    }
  });
}
