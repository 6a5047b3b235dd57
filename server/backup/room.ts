// Whether a folder can take a backup.
import { ALL_PIECES } from "@/db/schema/pieces";
import { accessSync, constants, existsSync, statfsSync, statSync } from "node:fs";
import path from "node:path";
import type pg from "pg";

/** What a backup leaves free, for the database to go on in. */
export const SPARE_BYTES = 2 ** 28;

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
