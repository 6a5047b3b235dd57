import type { Bytes } from "@/core/formats/files/bytes";

const READ_BYTES = 2 ** 19;

export function bytesOfBlob(blob: Blob): Bytes {
  return {
    size: blob.size,
    async *range(start, end) {
      for (let at = start; at < end; at += READ_BYTES)
        yield Buffer.from(await blob.slice(at, Math.min(end, at + READ_BYTES)).arrayBuffer());
    },
  };
}
