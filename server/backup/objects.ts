// What a backup holds of a bucket: for each table, its objects one after another, each behind its key and its length.
import type { Chunks } from "@/core/formats/files/bytes";
import { Unreadable } from "@/core/formats/files/unreadable";
import { counted } from "@/core/text/plain";
import { NAMED_OBJECTS } from "@/db/schema/pieces";
import { callBucket, isStoreFailure } from "@/domain/files/stores/s3";
import { bucketStore, postgresStore } from "@/domain/files/stores/stores";
import { knownBucket } from "@/runtime/bucket-settings";
import { settings } from "@/runtime/settings";
import type pg from "pg";
import type { Table } from "./format";

const KEY_BYTES = 65;
const HEAD_BYTES = KEY_BYTES + 4;
const KEYS_AT_ONCE = 500;

export function hasPieces({ columns }: Pick<Table, "columns">): boolean {
  return columns.includes("object_key");
}

/** The objects that a backup had to do without. */
export interface Lacking {
  count: number;
  /** Whose the first was, and what it was of. */
  first?: string;
  /** Why the bucket could not be asked, if it could not. */
  outage?: string;
}

export function describeLacking({ count, first = "", outage }: Lacking): string {
  return outage
    ? `It lacks files that are in the bucket. ${outage}.`
    : `It lacks ${counted(count, "object")} that the bucket has lost, the first of ${first}.`;
}

/** One that cannot be had is left out and noted, since it must not keep the writing from being backed up. */
export async function* packObjects(
  client: pg.ClientBase,
  table: Table,
  lacking: Lacking,
): AsyncGenerator<Buffer> {
  const store = bucketStore(knownBucket());
  const [kind = ""] = table.name.split("_");
  table.objects = 0;
  for (let after: string | undefined = ""; after !== undefined;) {
    const { rows }: { rows: Record<"objectKey" | "id" | "email", string>[] } = await client.query(
      `select object_key as "objectKey", ${kind}_id as id, (select email from users where id = user_id) from ${table.name}
       where object_size is not null and object_key > $1 order by 1 limit ${KEYS_AT_ONCE}`,
      [after],
    );
    for (const { objectKey, id, email } of rows) {
      const bytes = lacking.outage
        ? undefined
        : await store.get({ objectKey, bytes: null }).catch((error: unknown) => {
            if (!isStoreFailure(error)) throw error;
            if (!error.isLost) lacking.outage = error.message;
          });
      if (!bytes) {
        lacking.count++;
        lacking.first ??= `the ${kind} ${id} of ${email}`;
        continue;
      }
      const head = Buffer.alloc(HEAD_BYTES, objectKey);
      head.writeUInt32BE(bytes.length, KEY_BYTES);
      yield* [head, bytes];
      table.objects++;
    }
    after = rows.at(-1)?.objectKey;
  }
}

export async function* unpackObjects(chunks: Chunks): AsyncGenerator<{ key: string; bytes: Buffer }> {
  let [held, length, wanted] = [[] as Buffer[], 0, HEAD_BYTES];
  let key: string | undefined;
  for await (const chunk of chunks) {
    held.push(chunk);
    length += chunk.length;
    while (length >= wanted) {
      const all = held.length === 1 ? (held[0] as Buffer) : Buffer.concat(held);
      const part = all.subarray(0, wanted);
      [held, length] = [[all.subarray(wanted)], length - wanted];
      if (key) yield { key, bytes: part };
      [key, wanted] = key
        ? [undefined, HEAD_BYTES]
        : [part.toString("latin1", 0, KEY_BYTES), part.readUInt32BE(KEY_BYTES)];
    }
  }
  if (key ?? length > 0) throw new Unreadable("is damaged: a file in it is cut short");
}

/**
 * Puts a backup's objects where the settings now say. They get new keys, since the installation that they came from
 * may be using the same bucket, and would delete its own in time.
 */
export class ObjectRestore {
  private readonly stored: string[] = [];
  private readonly bucket = settings().bucket;

  constructor(private readonly client: pg.ClientBase) {}

  /** Before the tables are dropped. The objects that they name are swept once the restore has committed. */
  async noteReplaced(): Promise<void> {
    await this.client.query("create temporary table replaced_objects (key text) on commit drop");
    const { rows } = await this.client.query("select where to_regclass('public.loose_objects') is not null");
    if (rows.length === 0) return;
    await this.client.query(
      `insert into replaced_objects ${NAMED_OBJECTS} union select key from loose_objects`,
    );
  }

  /** With the table's triggers turned off. */
  async fill(table: string, chunks: Chunks, signal: AbortSignal): Promise<void> {
    const store = this.bucket
      ? bucketStore(this.bucket, (key) => Promise.resolve(this.stored.push(key)))
      : postgresStore;
    for await (const { key, bytes } of unpackObjects(chunks)) {
      signal.throwIfAborted();
      const piece = await store.put(bytes);
      await this.client.query(
        `update ${table} set bytes = $2, object_key = $3, object_size = $4 where object_size is not null and object_key = $1`,
        [key, piece.bytes, piece.objectKey, piece.objectSize],
      );
    }
  }

  /** After the last migration. The backup's own loose objects are another installation's to sweep. A row whose object it lacks goes on naming that. */
  async finish(): Promise<void> {
    await this.client.query(`delete from loose_objects;
      insert into loose_objects (key, sweep_after) select key, now() from (table replaced_objects except (${NAMED_OBJECTS})) as unnamed`);
  }

  /** After a failure, as far as the bucket still answers. */
  async undo(): Promise<void> {
    try {
      for (const key of this.stored) if (this.bucket) await callBucket(this.bucket, "DELETE", key);
    } catch (error) {
      if (!isStoreFailure(error)) throw error;
    }
  }
}
