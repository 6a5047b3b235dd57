// The names of the backups that Commonplace makes by itself, and the room that one takes.
import { PIECE_TABLES } from "@/db/schema/pieces";
import { settings } from "@/runtime/settings";
import { existsSync, mkdirSync, readdirSync, rmSync, statfsSync } from "node:fs";
import path from "node:path";
import type pg from "pg";

type Occasion = "before-update" | "before-restore" | "scheduled";

/** What a backup leaves free, for the database to go on in. */
export const SPARE_BYTES = 2 ** 28;

export function newBackupPath(folder: string, occasion: Occasion): string {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return path.join(folder, `${occasion}-${timeForName()}.zip${settings().backups.recipient ? ".age" : ""}`);
}

export function timeForName(): string {
  return new Date().toISOString().slice(0, 19).replaceAll(":", "-");
}

/** It touches no file that it did not name, and never `latest`, whatever the clock said when the others were made. */
export function dropOlder(latest: string, occasion: Occasion, keep: number): void {
  const folder = path.dirname(latest);
  const ours = new RegExp(`^${occasion}-[\\dT-]{19}\\.zip(\\.age)?$`);
  const others = readdirSync(folder).filter((name) => ours.test(name) && name !== path.basename(latest));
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

/** It errs on the large side: tables as they lie on the disk, and every object. */
export async function sizeOfBackup(client: pg.ClientBase): Promise<number> {
  const objects = PIECE_TABLES.map(
    (table) => `(select coalesce(sum(object_size), 0) from ${table} where object_key is not null)`,
  );
  const { rows } = await client.query<{ bytes: number }>(`
    select (sum(pg_table_size(oid)) + ${objects.join(" + ")})::float8 as bytes
    from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace`);
  return rows[0]?.bytes ?? 0;
}

/** On the disk that has this folder, or would have it. */
export function freeBytes(folder: string): number {
  if (!existsSync(folder) && path.dirname(folder) !== folder) return freeBytes(path.dirname(folder));
  const { bavail, bsize } = statfsSync(folder);
  return bavail * bsize;
}
