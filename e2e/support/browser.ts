import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { packageRoot } from "@/server/package-root";

const modules = path.join(packageRoot, "node_modules");

const INSTALLED = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
];

/** Launch options for CHROME_PATH, an installed browser, or else the one that came from npm. */
export async function findBrowser() {
  if (process.env.CHROME_PATH) return { executablePath: process.env.CHROME_PATH };

  const executablePath = findProgram([chromium.executablePath(), ...INSTALLED]);
  return executablePath ? { executablePath } : unpackBrowser();
}

export function findFirefox() {
  return findProgram(["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"]);
}

function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return [...new Set(names.flatMap((name) => folders.map((folder) => path.resolve(folder, name))))].find(
    runs,
  );
}

function runs(program) {
  return existsSync(program) && spawnSync(program, ["--version"]).status === 0;
}

async function unpackBrowser() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error(
      "No browser found. Install Chrome, run `npx playwright install chromium`, or set CHROME_PATH.",
    );
  }
  const folder = path.join(modules, ".cache/browser");
  mkdirSync(folder, { recursive: true });

  // The package unpacks into the shared temporary folder, where one user's copy would block another's.
  const { TMPDIR } = process.env;
  process.env.TMPDIR = folder;
  const { default: packaged } = await import("@sparticuz/chromium");
  const executablePath = await packaged.executablePath();
  if (TMPDIR) process.env.TMPDIR = TMPDIR;
  else delete process.env.TMPDIR;

  // A bare machine lacks the browser's libraries and any font. The package has both.
  const env = { ...process.env };
  if (!runs(executablePath)) {
    env.LD_LIBRARY_PATH = path.join(folder, "lib");
    if (!existsSync(env.LD_LIBRARY_PATH)) {
      const archive = readFileSync(path.join(modules, "@sparticuz/chromium/bin/al2023.tar.br"));
      execFileSync("tar", ["-x", "-C", folder], { input: brotliDecompressSync(archive) });
    }
  }
  if (!existsSync("/etc/fonts/fonts.conf")) {
    env.FONTCONFIG_FILE = path.join(folder, "fonts.conf");
    writeFileSync(env.FONTCONFIG_FILE, `<fontconfig><dir>${folder}/fonts</dir></fontconfig>`);
  }
  return { executablePath, env };
}
