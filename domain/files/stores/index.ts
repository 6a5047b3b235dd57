import { DAY, secondsAhead } from "@/db/intervals";
import { looseObjects } from "@/db/schema/pieces";
import { withoutScope } from "@/db/transaction";
import { knownBucket } from "@/runtime/bucket-settings";
import { log } from "@/runtime/log";
import { processWide } from "@/runtime/process-wide";
import { settings } from "@/runtime/settings";
import { isStoreFailure } from "./s3";
import { bucketStore, postgresStore, type Piece, type Store } from "./stores";

export type { Piece };

/** After a failure the bucket is left alone for so long, so that not every piece waits for it. */
const REST_MS = 30_000;

const failed = processWide("bucket", () => new Map<string, number>());

/** Where the settings say that files go. */
export function chosenStore(): Store {
  const { bucket } = settings();
  return bucket ? bucketStore(bucket, noteLoose) : postgresStore;
}

/** Not inside a transaction, which would hold its connection while the bucket takes its time. */
export async function putPiece(bytes: Buffer): Promise<Piece> {
  const endpoint = settings().bucket?.endpoint ?? "";
  try {
    if (Date.now() > (failed.get(endpoint) ?? 0) + REST_MS) return await chosenStore().put(bytes);
  } catch (error) {
    if (!isStoreFailure(error)) throw error;
    failed.set(endpoint, Date.now());
    log.error(`${error.message}. New files wait in the database until it is back`);
  }
  return { ...(await postgresStore.put(bytes)), objectSize: bytes.length };
}

export function getPiece(piece: Omit<Piece, "objectSize">): Promise<Buffer> {
  return (piece.objectKey ? bucketStore(knownBucket()) : postgresStore).get(piece);
}

function noteLoose(key: string): Promise<unknown> {
  return withoutScope((tx) => tx.insert(looseObjects).values({ key, sweepAfter: secondsAhead(DAY) }));
}
