import { sampleObjectKeys } from "@/domain/files/stores/administration";
import { isStoreFailure } from "@/domain/files/stores/s3";
import { bucketStore } from "@/domain/files/stores/stores";
import { knownBucket } from "@/runtime/bucket-settings";
import { settings } from "@/runtime/settings";
import { replaceSecret } from "./secrets";

const SAMPLES = 3;

/**
 * Remembers S3 settings that are new, once they are seen to lead to the files that are stored already. Gives the reason
 * if they lead elsewhere: files that went there would be parted from the rest, and no setting could reach both.
 */
export async function adoptBucket(): Promise<string | undefined> {
  const { bucket, dataDir } = settings();
  const before = knownBucket({ ...settings(), bucket: undefined });
  if (!bucket || JSON.stringify(bucket) === JSON.stringify(before)) return undefined;
  const ends = await Promise.allSettled(
    (await sampleObjectKeys(SAMPLES)).map((objectKey) => bucketStore(bucket).get({ objectKey, bytes: null })),
  );
  if (ends.length === 0 || ends.some(({ status }) => status === "fulfilled")) {
    replaceSecret(dataDir, "bucket", JSON.stringify(bucket));
    return undefined;
  }
  const isSamePlace = before?.endpoint === bucket.endpoint && before.name === bucket.name;
  const isOutOfReach = ends.some(
    (end) => end.status === "rejected" && isStoreFailure(end.reason) && !end.reason.isLost,
  );
  if (isSamePlace || (isOutOfReach && !before)) return undefined;
  return `The bucket ${bucket.name} does not give the files that are stored already, so it is not used. Set S3_ENDPOINT and S3_BUCKET as they were${before ? `, to ${before.endpoint} and ${before.name}` : ""}.`;
}
