import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "@/e2e/support/fixtures";
import { packageRoot } from "@/server/package-root";
import { throwawayInstallation } from "@/tests/support/command";
import { writeFirstEntry } from "./first-entry";
import { npm } from "./npm";

const packed = (folder) =>
  path.join(folder, npm(packageRoot, "pack", "--pack-destination", folder).trim().split("\n").at(-1));

function installFrom(source, folder) {
  writeFileSync(path.join(folder, "package.json"), "{}");
  npm(folder, "install", source);
  return path.join(folder, "node_modules/.bin/commonplace");
}

const packagesIn = (lockfile) => JSON.parse(readFileSync(lockfile, "utf8")).packages;

/** Each installs into a folder, and gives the command. */
const WAYS = {
  "the tarball, unpacked, with just the tested versions,": (folder, home) => {
    execFileSync("tar", ["-xzf", packed(home), "--strip-components=1"], { cwd: folder });
    npm(folder, "ci", "--omit=dev", "--ignore-scripts");
    const tested = packagesIn(path.join(packageRoot, "npm-shrinkwrap.json"));
    for (const [place, { version }] of Object.entries(
      packagesIn(path.join(folder, "node_modules/.package-lock.json")),
    ))
      expect(version, place).toBe(tested[place].version);
    return path.join(folder, "dist/cli.js");
  },
  "the tarball": (folder, home) => installFrom(packed(home), folder),
  "the last commit, by a git URL": (folder) => installFrom(`git+file://${packageRoot}`, folder),
};

for (const [name, install] of Object.entries(WAYS)) {
  test(`${name} installs elsewhere and runs the whole product`, async ({
    site: { home },
    anotherBrowser,
  }) => {
    const folder = path.join(home, "app");
    mkdirSync(folder);
    const installed = throwawayInstallation({ command: install(folder, home) });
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
