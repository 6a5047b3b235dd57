import { createHash, randomUUID } from "node:crypto";
import { open, unlink, type FileHandle } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Media } from "../record";

const READ_BYTES = 2 ** 19;

export type Spooled = NonNullable<Media["file"]> & { md5: string };

/** Holds the files of one note, which may be too large for memory, on disk under no name. */
export class Spool {
  private end = 0;
  private current = { start: 0, hash: createHash("md5"), rest: "" };

  private constructor(private readonly handle: FileHandle) {}

  static async open(): Promise<Spool> {
    const name = path.join(tmpdir(), `commonplace-${randomUUID()}`);
    const handle = await open(name, "wx+", 0o600);
    await unlink(name);
    return new Spool(handle);
  }

  async addBase64(text: string, isLast = false): Promise<void> {
    const letters = this.current.rest + text.replace(/\s+/g, "");
    const whole = isLast ? letters.length : letters.length - (letters.length % 4);
    const bytes = Buffer.from(letters.slice(0, whole), "base64");
    this.current.rest = letters.slice(whole);
    this.current.hash.update(bytes);
    for (let done = 0; done < bytes.length;)
      done += (await this.handle.write(bytes, done, bytes.length - done, this.end + done)).bytesWritten;
    this.end += bytes.length;
  }

  async finishFile(): Promise<Spooled> {
    await this.addBase64("", true);
    const [{ start, hash }, { end, handle }] = [this.current, this];
    this.current = { start: end, hash: createHash("md5"), rest: "" };
    async function* read(): AsyncGenerator<Buffer> {
      for (let at = start; at < end; at += READ_BYTES) {
        const length = Math.min(READ_BYTES, end - at);
        yield (await handle.read(Buffer.alloc(length), 0, length, at)).buffer;
      }
    }
    return { size: end - start, md5: hash.digest("hex"), open: read };
  }

  /** The files so far can no longer be read. */
  clear(): void {
    this.end = this.current.start = 0;
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}
