import type { Spooled } from "@/core/formats/parsing/spool";
import { md5 } from "@noble/hashes/legacy.js";
import { bytesOfBlob } from "../blob-bytes";

/** Holds the files of one note in memory, since nothing of them may reach the disk. */
export class Spool {
  private current = begun();

  static open(): Promise<Spool> {
    return Promise.resolve(new Spool());
  }

  addBase64(text: string, isLast = false): Promise<void> {
    const letters = this.current.rest + text.replace(/\s+/g, "");
    const whole = isLast ? letters.length : letters.length - (letters.length % 4);
    const bytes = Buffer.from(letters.slice(0, whole), "base64");
    this.current.rest = letters.slice(whole);
    this.current.hash.update(bytes);
    this.current.parts.push(bytes);
    return Promise.resolve();
  }

  async finishFile(): Promise<Spooled> {
    await this.addBase64("", true);
    const { parts, hash } = this.current;
    const { size, range } = bytesOfBlob(new Blob(parts));
    this.current = begun();
    return { size, md5: Buffer.from(hash.digest()).toString("hex"), open: () => range(0, size) };
  }

  clear(): void {
    this.current = begun();
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}

function begun(): { parts: BlobPart[]; hash: ReturnType<typeof md5.create>; rest: string } {
  return { parts: [], hash: md5.create(), rest: "" };
}
