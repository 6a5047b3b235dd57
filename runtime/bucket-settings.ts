import { readFileSync } from "node:fs";
import path from "node:path";
import { settings, type BucketSettings } from "./settings";

/** The last S3 settings are kept, so that what is in the bucket can still be read, and moved back, once they are gone. */
function rememberedBucketFile(dataDir: string): string {
  return path.join(dataDir, "secrets", "bucket");
}

/** The bucket that objects are read from, which need not be where new files go. */
export function knownBucket({ bucket, dataDir } = settings()): BucketSettings | undefined {
  try {
    return bucket ?? (JSON.parse(readFileSync(rememberedBucketFile(dataDir), "utf8")) as BucketSettings);
  } catch {
    return undefined;
  }
}
