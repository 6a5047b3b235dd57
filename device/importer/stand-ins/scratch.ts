import type { Bytes } from "@/core/formats/files/bytes";
import { bytesOfBlob } from "../blob-bytes";

/** Holds bytes in memory, since nothing of them may reach the disk. */
export class Scratch {
  private parts: BlobPart[] = [];

  append(bytes: Buffer): Promise<void> {
    this.parts.push(bytes as BlobPart);
    return Promise.resolve();
  }

  take(): Bytes {
    return bytesOfBlob(new Blob(this.parts.splice(0)));
  }

  clear(): void {
    this.parts = [];
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
