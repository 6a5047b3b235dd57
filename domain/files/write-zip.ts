import { log } from "@/runtime/log";
import { once } from "node:events";
import { Readable } from "node:stream";
import { setImmediate as letOthersRun } from "node:timers/promises";
import ZipStream from "zip-stream";
import { pulled } from "./web-streams";

/** A buffer is stored as it is, which suits pictures. Anything else is compressed, unless `asItIs`. */
export type ZipPart = [
  name: string,
  content: Buffer | string | AsyncIterable<Buffer | string>,
  asItIs?: boolean,
];

const NOT_WORTH_COMPRESSING = 4096;

/**
 * Takes each part only when the reader has room for it. On a failure the stream breaks off, and is no valid ZIP.
 * `quietly` leaves its cause to the caller, and out of the log.
 */
export function writeZip(
  parts: AsyncIterable<ZipPart>,
  { quietly = false } = {},
): ReadableStream<Uint8Array> {
  const zip = new ZipStream({ level: 1 });
  const stream = zip as unknown as Readable & { writableNeedDrain: boolean };
  const closing = new AbortController();
  const { signal } = closing;
  stream.once("close", () => closing.abort());

  async function fill(): Promise<void> {
    for await (const [name, content, asItIs] of parts) {
      // Before the source is made: one made with an aborted signal fails with nobody listening.
      signal.throwIfAborted();
      const isStream = typeof content !== "string" && !Buffer.isBuffer(content);
      const source = isStream ? Readable.from(content, { objectMode: false, signal }) : content;
      const store =
        asItIs ?? (typeof content === "string" ? content.length < NOT_WORTH_COMPRESSING : !isStream);
      await new Promise<void>((resolve, reject) => {
        const end = (error?: Error | Event | null): void => {
          signal.removeEventListener("abort", end);
          if (error) reject(error instanceof Error ? error : new Error("The reader has gone."));
          else resolve();
        };
        signal.addEventListener("abort", end);
        if (source instanceof Readable) source.once("error", end);
        zip.entry(source, { name, store }, end);
      });
      if (stream.writableNeedDrain) await once(stream, "drain", { signal });
      await letOthersRun();
    }
    zip.finalize();
  }

  fill().catch((err: unknown) => {
    if (signal.aborted) return;
    if (!quietly) log.error({ err }, "A download broke off");
    stream.destroy(new Error("The download broke off.", quietly ? { cause: err } : undefined));
  });
  return pulled(stream);
}
