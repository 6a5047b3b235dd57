// A backup is a ZIP of each table in PostgreSQL's COPY format, which every version of it reads, a bucket's objects, and a manifest.
import pg from "pg";
import { z } from "zod";

export const MANIFEST = "backup.json";
export const FORMAT = "commonplace-backup";

const table = z.object({
  name: z.string(),
  columns: z.array(z.string()),
  rows: z.int(),
  /** Otherwise it is text. */
  isBinary: z.boolean().optional(),
  /** How many of its rows' objects are in the backup. */
  objects: z.int().optional(),
});

export const manifestShape = z.object({
  format: z.literal(FORMAT),
  createdAt: z.string(),
  /** How many migrations the database had had. A restore builds that schema, fills it, and applies the rest. */
  databaseVersion: z.int().positive(),
  secrets: z.object({ "auth-secret": z.string(), "mailbox-key": z.string() }),
  /** How many objects it had to do without. */
  lacking: z.int().optional(),
  /** Each after those that it refers to. */
  tables: z.array(table),
});

export type Manifest = z.infer<typeof manifestShape>;
export type Table = z.infer<typeof table>;

/** Whatever a server is set to, values are written and read one way, and nothing times out. */
export const SESSION = `set local datestyle = 'ISO, YMD'; set local timezone = 'UTC'; set local bytea_output = 'hex';
  set local extra_float_digits = 3; set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0;
  set local row_security = off`;

export function partOf({ name, isBinary }: Table): string {
  return `tables/${name}.${isBinary ? "bin" : "tsv"}`;
}

export function objectsPartOf({ name }: Table): string {
  return `objects/${name}.bin`;
}

/** What follows the word COPY. */
export function targetOf({ name, columns, isBinary }: Table, way: "to stdout" | "from stdin"): string {
  return `public.${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(", ")}) ${way} (format ${isBinary ? "binary" : "text"})`;
}
