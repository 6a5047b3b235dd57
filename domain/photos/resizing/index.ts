import { PHOTO_MEGABYTES } from "@/core/input/limits";
import { pictureType } from "@/core/input/picture-type";
import { invalid, ok, type Invalid, type Ok } from "@/core/input/result";
import type { Scope } from "@/db/transaction";
import { processWide } from "@/runtime/process-wide";
import { FairQueue } from "@/runtime/workers/fair-queue";
import { isWorkerStopped, WorkerPool } from "@/runtime/workers/pool";
import { thisProcess } from "@/runtime/workers/serve";
import type { Copies, Order } from "./make-copies";

const MEGAPIXELS = 250;

// One at a time, since a picture may take a gigabyte.
const resizer = processWide("photoWorkers", () => ({
  queue: new FairQueue(1),
  pool: new WorkerPool({ name: "photos", processes: 1, heapMegabytes: 256, idleSeconds: 5 }),
}));

/** What a camera makes, whose decoder is quick and well tried. */
const ORDINARY = { type: "image/jpeg", bytes: 2 ** 24 };

let isResizingHere = false;

/**
 * For a worker that is itself expendable. During `work` it resizes ordinary photos itself, which saves the 50 MB of a
 * further process. A picture that kills its decoder then kills this process, so a second try must do without.
 */
export async function resizingHere<T>(work: () => Promise<T>): Promise<T> {
  isResizingHere = thisProcess.isWorker;
  return work().finally(() => (isResizingHere = false));
}

/** Makes the copies that are shown: upright, resized, and with no metadata. */
export async function resizePhoto(
  scope: Scope,
  bytes: Buffer,
): Promise<Ok<Copies & { type: string }> | Invalid> {
  if (bytes.length > PHOTO_MEGABYTES * 2 ** 20) return tooLarge(`${PHOTO_MEGABYTES} MB`);
  const type = pictureType(bytes);
  if (!type) return invalid({ file: ["is not a JPEG, PNG, WebP, GIF or HEIC picture"] });

  const copies = await inWorker(scope, { bytes, type, maxPixels: MEGAPIXELS * 1e6 });
  if (copies === "too large") return tooLarge(`${MEGAPIXELS} megapixels`);
  return copies === "damaged" ? invalid({ file: ["is a damaged picture"] }) : ok({ ...copies, type });
}

async function inWorker({ userId }: Scope, order: Order): Promise<Copies | "too large" | "damaged"> {
  if (isResizingHere && order.type === ORDINARY.type && order.bytes.length <= ORDINARY.bytes)
    return (await import("./make-copies")).copiesOrDamaged(order);
  try {
    return await resizer.queue.run(userId, () => resizer.pool.run([order], { seconds: 120 }));
  } catch (error) {
    if (isWorkerStopped(error)) return "damaged";
    throw error;
  }
}

function tooLarge(limit: string): Invalid {
  return { ...invalid({ file: [`should be at most ${limit}`] }), tooLarge: true };
}
