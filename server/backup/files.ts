// The names of the backups that Commonplace makes by itself, and the room that one takes.
import { ALL_PIECES } from "@/db/schema/pieces";
import { settings } from "@/runtime/settings";
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statfsSync,
  statSync,
} from "node:fs";
import path from "node:path";
import type pg from "pg";

type Occasion = "before-update" | "before-restore" | "scheduled";

const INCOMPLETE = "-incomplete";

/** What a backup leaves free, for the database to go on in. */
export const SPARE_BYTES = 2 ** 28;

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

/** Says why not, if backups could not be written there. */
export function whyUnwritable(folder: string): string | undefined {
  const existing = nearestExisting(folder);
  const cure = "Mend that, or set BACKUP_DIR to another folder.";
  if (!statSync(existing).isDirectory()) return `${existing} is a file, and no folder. ${cure}`;
  try {
    accessSync(existing, constants.W_OK);
    return undefined;
  } catch {
    return `This account may not write in ${existing}. ${cure}`;
  }
}

/** What a killed process left. */
export function dropPartial(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : [])
    if (/^scheduled-.*\.partial$/.test(name)) rmSync(path.join(folder, name), { force: true });
}

/** It errs on the large side: tables as they lie on the disk, and every object. */
export async function sizeOfBackup(client: pg.ClientBase): Promise<number> {
  const { rows } = await client.query<{ bytes: number }>(`
    select (sum(pg_table_size(oid)) +
      (select coalesce(sum(object_size), 0) from ${ALL_PIECES} where object_key is not null))::float8 as bytes
    from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace`);
  return rows[0]?.bytes ?? 0;
}

/** On the disk that has this folder, or would have it. */
export function freeBytes(folder: string): number {
  const { bavail, bsize } = statfsSync(nearestExisting(folder));
  return bavail * bsize;
}

function nearestExisting(folder: string): string {
  return existsSync(folder) || path.dirname(folder) === folder
    ? folder
    : nearestExisting(path.dirname(folder));
}
