import { md5 } from "@noble/hashes/legacy.js";
import { Scratch } from "../files/scratch";
import type { Media } from "../record";

export type Spooled = NonNullable<Media["file"]> & { md5: string };

/** Takes in the files that a note holds as base64, one after another. */
export class Spool extends Scratch {
  private hash = md5.create();
  private rest = "";

  async addBase64(text: string, isLast = false): Promise<void> {
    const letters = this.rest + text.replace(/\s+/g, "");
    const whole = isLast ? letters.length : letters.length - (letters.length % 4);
    const bytes = Buffer.from(letters.slice(0, whole), "base64");
    this.rest = letters.slice(whole);
    this.hash.update(bytes);
    await this.append(bytes);
  }

  async finishFile(): Promise<Spooled> {
    await this.addBase64("", true);
    const [{ size, range }, digest] = [this.take(), this.hash.digest()];
    this.hash = md5.create();
    return { size, md5: Buffer.from(digest).toString("hex"), open: () => range(0, size) };
  }
}
