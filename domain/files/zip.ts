import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import crc32 from "crc-32";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { Unreadable } from "./unreadable";

export interface Archive {
  names: string[];
  /** As the archive states it. Reading fails if it unpacks to more. */
  sizeOf: (name: string) => number;
  read: (name: string) => Promise<Buffer>;
}

const MAX_FILES = 50_000;

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("hex", 0, 4) === "504b0304";
}

/** Names are only ever looked up, and never become paths on disk. */
export async function openZip(bytes: Buffer): Promise<Archive> {
  const zip = await yauzl.fromBufferPromise(bytes).catch(damaged);
  if (zip.entryCount > MAX_FILES) throw new Unreadable(`holds more than ${MAX_FILES} files`, true);
  const entries = await listEntries(zip).catch(damaged);

  return {
    names: [...entries.keys()],
    sizeOf: (name) => entries.get(name)?.uncompressedSize ?? 0,
    async read(name) {
      const entry = entries.get(name);
      if (!entry) throw new Unreadable("is damaged: a part that it lists is missing");
      if (entry.isEncrypted()) throw new Unreadable("is locked with a password");
      const content = await zip.openReadStreamPromise(entry).then(buffer).catch(damaged);
      // yauzl leaves the checksum to its caller, and a damaged part often still unpacks.
      return crc32.buf(content) >>> 0 === entry.crc32 ? content : damaged();
    },
  };
}

async function listEntries(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    // Many programs write UTF-8 names without saying so.
    const name = isUtf8(entry.fileNameRaw) ? entry.fileNameRaw.toString() : entry.fileName;
    entries.set(name.replaceAll("\\", "/").normalize(), entry);
  }
  return entries;
}

function damaged(): never {
  throw new Unreadable("is a damaged or incomplete archive");
}
