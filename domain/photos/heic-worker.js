// Runs as a thread of its own, straight from the source: this decoder blocks for a second or more.
import { parentPort, workerData } from "node:worker_threads";
import decode from "heic-decode";

/** @type {{ bytes: Uint8Array, maxPixels: number }} */
const { bytes, maxPixels } = workerData;
const [image] = await decode.all({ buffer: bytes });
if (!image) throw new Error("The file holds no picture.");

// The size is known before decoding, though the published types leave it out.
const { width, height } = /** @type {typeof image & { width: number, height: number }} */ (image);
const pixels = width * height > maxPixels ? undefined : (await image.decode()).data;
parentPort?.postMessage({ width, height, pixels }, pixels && [/** @type {ArrayBuffer} */ (pixels.buffer)]);
