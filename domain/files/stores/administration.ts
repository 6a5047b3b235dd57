// Work on every user's pieces. It is done as the tables' owner, on a connection of its own.
import { asOwner, type Query } from "@/db/as-owner";
import { LOCKS } from "@/db/locks";
import { looseObjects, PIECE_TABLES, sampleOfObjects } from "@/db/schema/pieces";
import { withoutScope } from "@/db/transaction";
import { knownBucket } from "@/runtime/bucket-settings";
import { noteStreamed } from "@/runtime/garbage";
import { settings } from "@/runtime/settings";
import { lt, sql } from "drizzle-orm";
import { chosenStore, getPiece } from ".";
import { callBucket, isStoreFailure, storeFailure } from "./s3";
import { joinSlices, SLICES } from "./slices";

export interface Moved {
  pieces: number;
  bytes: number;
  /** Those that the bucket lacks, or has damaged. */
  lost: number;
}

/** `ctid` and `xmin` name one version of one row, so a piece that is replaced meanwhile is left alone. */
interface Version {
  ctid: string;
  xmin: string;
}

const ROWS_AT_ONCE = 200;
const MOVES_AT_ONCE = 2;

/** Brings pieces to where the settings say. Each commits by itself, so it can be stopped at any time, and run again. */
export function movePieces(
  which: "all" | "waiting",
  signal?: AbortSignal,
  onProgress?: (moved: Moved) => void,
): Promise<Moved> {
  const inDatabase = `object_key is null ${which === "waiting" ? "and object_size is not null" : ""}`;
  const misplaced = settings().bucket ? inDatabase : "object_key is not null";
  const moved = { pieces: 0, bytes: 0, lost: 0 };

  return asOwner(async (query) => {
    async function moveTable(table: string): Promise<void> {
      await query(
        `declare misplaced cursor with hold for select ctid, xmin from ${table} where ${misplaced}`,
      );
      for (let rows; (rows = await query<Version>(`fetch ${ROWS_AT_ONCE} from misplaced`)).length > 0;) {
        const left = rows;
        const ends = await Promise.allSettled(
          Array.from({ length: MOVES_AT_ONCE }, async () => {
            for (let row; !signal?.aborted && (row = left.shift());) {
              await movePiece(query, table, row, moved);
              onProgress?.(moved);
            }
          }),
        );
        for (const end of ends) if (end.status === "rejected") throw end.reason;
        if (signal?.aborted) break;
      }
      await query("close misplaced");
    }

    // Again until none is left, for those that were changed or added meanwhile.
    for (let before = -1; moved.pieces > before && !signal?.aborted;) {
      [before, moved.lost] = [moved.pieces, 0];
      for (const table of PIECE_TABLES) await moveTable(table);
    }
    if (which === "all" && moved.pieces > 0 && !signal?.aborted) await query(`vacuum ${PIECE_TABLES.join()}`);
    return moved;
  });
}

/** Deletes the objects that no row names, unless a backup or an export is reading an earlier moment. */
export async function sweepObjects(signal?: AbortSignal): Promise<void> {
  const bucket = knownBucket();
  // There is usually nothing, and the pool can say so without a new connection.
  const isDue = lt(looseObjects.sweepAfter, sql`now()`);
  if (!bucket || (await withoutScope((tx) => tx.$count(looseObjects, isDue))) === 0) return;
  await asOwner(async (query) => {
    for (let more = true; more && !signal?.aborted;) {
      const doomed = await query<{ key: string }>(
        `update loose_objects set is_being_swept = true where key in (
           select key from loose_objects where sweep_after < now() limit ${ROWS_AT_ONCE} for update skip locked
         ) and (select pg_try_advisory_xact_lock($1)) returning key`,
        [LOCKS.objects],
      );
      for (const { key } of doomed) {
        await callBucket(bucket, "DELETE", key);
        await query("delete from loose_objects where key = $1", [key]);
      }
      more = doomed.length === ROWS_AT_ONCE;
    }
  });
}

export async function sampleObjectKeys(count: number): Promise<string[]> {
  const rows = await asOwner((query) => query<{ key: string }>(sampleOfObjects(count)));
  return rows.map(({ key }) => key);
}

/** What the job does. */
export async function tendObjects(signal?: AbortSignal): Promise<void> {
  if (settings().bucket) await movePieces("waiting", signal);
  await sweepObjects(signal);
}

async function movePiece(query: Query, table: string, { ctid, xmin }: Version, moved: Moved): Promise<void> {
  const itself = "ctid = $1 and xmin = $2";
  const rows = await query<{ bytes: Buffer | null; objectKey: string | null }>(
    `select ${SLICES} as bytes, object_key as "objectKey" from ${table} where ${itself}`,
    [ctid, xmin],
  );
  if (!rows[0]) return;
  const bytes = await getPiece({ ...rows[0], bytes: joinSlices(rows) }).catch((error: unknown) => {
    if (!isStoreFailure(error) || !error.isLost) throw error;
    moved.lost++;
  });
  if (!bytes) return;
  const piece = await chosenStore().put(bytes);
  if (!(await getPiece(piece)).equals(bytes)) throw storeFailure("A file did not come back as it was stored");
  const changed = await query(
    `update ${table} set bytes = $3, object_key = $4, object_size = $5 where ${itself} returning 1`,
    [ctid, xmin, piece.bytes, piece.objectKey, piece.objectSize],
  );
  noteStreamed(4 * bytes.length);
  moved.pieces += changed.length;
  moved.bytes += changed.length * bytes.length;
}
