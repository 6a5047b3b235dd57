import { bytesRead, type Bytes } from "@/core/formats/files/bytes";

export function bytesOfBlob(blob: Blob): Bytes {
  return bytesRead(blob.size, async (at, length) =>
    Buffer.from(await blob.slice(at, at + length).arrayBuffer()),
  );
}
