// The two places where a file's bytes can be.
import type { BucketSettings } from "@/runtime/settings";
import { createHash, randomBytes } from "node:crypto";
import { callBucket, storeFailure } from "./s3";

/** The columns of a row that say where its bytes are. */
export interface Piece {
  bytes: Buffer | null;
  objectKey: string | null;
  objectSize: number | null;
}

export interface Store {
  /** Gives what to write in the row. */
  put: (bytes: Buffer) => Promise<Piece>;
  get: (piece: Omit<Piece, "objectSize">) => Promise<Buffer>;
}

export const postgresStore: Store = {
  put: (bytes) => Promise.resolve({ bytes, objectKey: null, objectSize: null }),
  get: ({ bytes }) => Promise.resolve(bytes ?? Buffer.alloc(0)),
};

/**
 * A key is random, and ends in a checksum of its object, so that every read can be checked. `beforePut` is to note
 * the key, since an object whose row is never written has to be found again.
 */
export function bucketStore(
  bucket: BucketSettings | undefined,
  beforePut: (key: string) => Promise<unknown> = () => Promise.resolve(),
): Store {
  const known = (): BucketSettings => {
    if (!bucket) throw storeFailure("A file is in object storage, and there are no S3_ settings to reach it");
    return bucket;
  };
  return {
    async put(bytes) {
      const objectKey = `${randomBytes(16).toString("hex")}-${checksumOf(bytes)}`;
      await beforePut(objectKey);
      await callBucket(known(), "PUT", objectKey, bytes);
      return { bytes: null, objectKey, objectSize: bytes.length };
    },
    async get({ objectKey }) {
      const bytes = await callBucket(known(), "GET", objectKey ?? "");
      if (!objectKey?.endsWith(checksumOf(bytes)))
        throw storeFailure("The object store gave a damaged object", true);
      return bytes;
    },
  };
}

function checksumOf(bytes: Buffer): string {
  return createHash("sha256").update(bytes).digest("hex").slice(0, 32);
}
