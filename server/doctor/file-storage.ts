import { formatSize } from "@/core/text/plain";
import { ALL_PIECES, sampleOfObjects } from "@/db/schema/pieces";
import { callBucket, isStoreFailure, urlOfObject } from "@/domain/files/stores/s3";
import { bucketStore } from "@/domain/files/stores/stores";
import { knownBucket } from "@/runtime/bucket-settings";
import { settings } from "@/runtime/settings";
import type pg from "pg";
import { fault, PATIENCE_MS, sound, unchecked, type Finding } from "./finding";

type Totals = Record<"inDatabase" | "inBucket" | "waiting" | "loose", number> & { samples: string[] };

const LISTING = "?list-type=2&max-keys=1";
const SAMPLES = 5;

export async function checkFileStorage(client: pg.ClientBase | undefined): Promise<Finding> {
  const {
    inDatabase = 0,
    inBucket = 0,
    waiting = 0,
    loose = 0,
    samples = [],
  } = (client && (await totalsOf(client))) ?? {};
  const [chosen, bucket] = [settings().bucket, knownBucket()];
  if (!chosen && !client) return unchecked("Not checked, since that needs the database.");
  if (!chosen && inBucket === 0)
    return sound(
      `In the database, which has ${formatSize(inDatabase)} of files.${bucket ? (loose > 0 ? " The old bucket is still being emptied." : " The old bucket, and secrets/bucket, are no longer needed.") : ""}`,
    );
  if (!bucket)
    return fault(
      `${formatSize(inBucket)} of files are in a bucket, and there are no S3_ settings. Set them again.`,
    );

  const place = `the bucket ${bucket.name} at ${new URL(bucket.endpoint).host}`;
  try {
    await callBucket(bucket, "GET", LISTING);
    for (const objectKey of samples) await bucketStore(bucket).get({ objectKey, bytes: null });
  } catch (error) {
    if (!isStoreFailure(error)) throw error;
    return fault(
      error.isLost
        ? `A file is missing from ${place}, or damaged. Check that S3_BUCKET names the right one, or restore a backup.`
        : `${error.message}, for ${place}. Start it, make the bucket, or correct the S3_ settings.`,
    );
  }
  for (const key of [LISTING, ...samples.slice(0, 1)])
    if (
      (
        await fetch(urlOfObject(bucket, key), {
          redirect: "manual",
          signal: AbortSignal.timeout(PATIENCE_MS),
        })
      ).ok
    )
      return fault(`Anyone can read ${place}. Make it private.`);
  if (chosen && waiting > 0)
    return fault(
      `${formatSize(waiting)} could not be written to ${place}, and waits in the database. Check that the key may write there, and run \`commonplace files move\`.`,
    );
  if (!client) return sound(`Only ${place} was checked. It answers, and is private.`);
  const elsewhere = chosen ? inDatabase : inBucket;
  return sound(
    `${formatSize(inBucket)} is in ${place}, which is private.${elsewhere > 0 ? ` \`commonplace files move\` would bring ${formatSize(elsewhere)} to ${chosen ? "it" : "the database"}.` : ""}`,
  );
}

async function totalsOf(client: pg.ClientBase): Promise<Totals | undefined> {
  const { rows } = await client.query<Totals>(`
    select coalesce(sum(octet_length(bytes)), 0)::float8 as "inDatabase",
      coalesce(sum(object_size) filter (where object_key is not null), 0)::float8 as "inBucket",
      coalesce(sum(object_size) filter (where object_key is null), 0)::float8 as waiting,
      (select count(*) from loose_objects)::int as loose,
      array(${sampleOfObjects(SAMPLES)}) as samples
    from ${ALL_PIECES}`);
  return rows[0];
}
