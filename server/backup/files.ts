// The names of the backups that Commonplace makes by itself, and which of them stay.
import { settings } from "@/runtime/settings";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import path from "node:path";

type Occasion = "before-update" | "before-restore" | "scheduled";

const INCOMPLETE = "-incomplete";

export function newBackupPath(folder: string, occasion: Occasion): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return path.join(folder, `${occasion}-${timeForName()}.zip${settings().backups.recipient ? ".age" : ""}`);
}

export function timeForName(): string {
  return new Date().toISOString().slice(0, 19).replaceAll(":", "-");
}

/** Marks a backup that lacks some files, and gives its new name. */
export function markIncomplete(file: string): string {
  const marked = file.replace(/\.zip(\.age)?$/, `${INCOMPLETE}$&`);
  renameSync(file, marked);
  return marked;
}

/**
 * It touches no file that it did not name, and never `latest`, whatever the clock said when the others were made. An
 * incomplete backup takes the place only of its like, since a whole one may be the last to have those files.
 */
export function dropOlder(latest: string, occasion: Occasion, keep: number): void {
  const [folder, own] = [path.dirname(latest), path.basename(latest)];
  const ours = new RegExp(
    `^${occasion}-[\\dT-]{19}(${INCOMPLETE})${own.includes(INCOMPLETE) ? "" : "?"}\\.zip(\\.age)?$`,
  );
  const others = readdirSync(folder).filter((name) => ours.test(name) && name !== own);
  for (const name of others
    .sort()
    .reverse()
    .slice(keep - 1))
    rmSync(path.join(folder, name));
}

/** What a killed process left. */
export function dropPartial(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : [])
    if (/^scheduled-.*\.partial$/.test(name)) rmSync(path.join(folder, name), { force: true });
}
