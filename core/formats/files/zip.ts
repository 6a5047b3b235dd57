import { isUtf8 } from "node:buffer";
import { pipeline, Readable } from "node:stream";
import { createInflateRaw, inflateRawSync } from "node:zlib";
import crc32 from "crc-32";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { collect, type Bytes, type Chunks } from "./bytes";
import { Unreadable } from "./unreadable";

export interface Archive {
  /** In the order in which they lie. Folders are left out. */
  names: string[];
  /** As the archive states it. Reading fails if it unpacks to more. */
  sizeOf: (name: string) => number;
  stream: (name: string) => AsyncIterable<Buffer>;
  read: (name: string) => Promise<Buffer>;
}

/** All that is kept of each entry, since there may be half a million. */
type Part = Pick<
  Entry,
  "relativeOffsetOfLocalHeader" | "compressedSize" | "uncompressedSize" | "compressionMethod" | "crc32"
>;

const [STORED, DEFLATED] = [0, 8];
const UNPACKED_AT_ONCE = 2 ** 18;

export function isZip(bytes: Buffer): boolean {
  return /^504b(0304|0506)$/.test(bytes.toString("hex", 0, 4));
}

/** Names are only ever looked up, and never become paths on disk. */
export async function openZip(bytes: Bytes, maxFiles: number): Promise<Archive> {
  const zip = await yauzl
    .fromRandomAccessReaderPromise(new Reader(bytes), bytes.size, { decodeStrings: false, autoClose: false })
    .catch(damaged);
  if (zip.entryCount > maxFiles)
    throw new Unreadable(`holds more than ${maxFiles.toLocaleString("en")} files`, true);
  const parts = await listParts(zip).catch(damaged);

  async function* stream(name: string): AsyncGenerator<Buffer> {
    const part = parts.get(name);
    if (!part) throw new Unreadable("is damaged: a part that it lists is missing");
    let [size, checksum] = [0, 0];
    try {
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(part as Entry, { minimal: true });
      for await (const chunk of unpack(
        bytes.range(fileDataStart, fileDataStart + part.compressedSize),
        part,
      )) {
        if ((size += chunk.length) > part.uncompressedSize) break;
        checksum = crc32.buf(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      damaged(error);
    }
    // A damaged part often still unpacks.
    if (size !== part.uncompressedSize || checksum >>> 0 !== part.crc32) damaged();
  }

  return {
    names: [...parts.keys()],
    sizeOf: (name) => parts.get(name)?.uncompressedSize ?? 0,
    stream,
    read: (name) => collect(stream(name)),
  };
}

async function listParts(zip: ZipFile): Promise<Map<string, Part>> {
  const parts = new Map<string, Part>();
  for await (const entry of zip.eachEntry()) {
    const {
      fileNameRaw: raw,
      relativeOffsetOfLocalHeader,
      compressedSize,
      uncompressedSize,
      compressionMethod,
    } = entry;
    // Many programs write UTF-8 names without saying so.
    const spelled = isUtf8(raw)
      ? raw.toString()
      : yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, raw, entry.extraFields, false);
    let name = spelled.replaceAll("\\", "/").normalize();
    if (name.endsWith("/")) continue;
    if (entry.isEncrypted()) throw new Unreadable("is locked with a password");
    if (compressionMethod !== STORED && compressionMethod !== DEFLATED)
      throw new Unreadable("is packed by a method other than Deflate. Pack it again as an ordinary ZIP");
    // Two parts may have one name, and neither is to hide the other.
    if (parts.has(name)) name = name.replace(/[^/]*$/, `(${parts.size})/$&`);
    parts.set(name, {
      relativeOffsetOfLocalHeader,
      compressedSize,
      uncompressedSize,
      compressionMethod,
      crc32: entry.crc32,
    });
  }
  return parts;
}

async function* unpack(
  packed: Chunks,
  { compressionMethod, compressedSize, uncompressedSize }: Part,
): AsyncGenerator<Buffer> {
  if (compressionMethod === STORED || compressedSize === 0) yield* packed;
  else if (Math.max(compressedSize, uncompressedSize) <= UNPACKED_AT_ONCE)
    yield inflateRawSync(await collect(packed), { maxOutputLength: UNPACKED_AT_ONCE });
  else
    yield* pipeline(
      Readable.from(packed, { objectMode: false }),
      createInflateRaw({ chunkSize: 2 ** 17 }),
      () => undefined,
    );
}

/** yauzl reads only the headers. */
class Reader extends yauzl.RandomAccessReader {
  constructor(private readonly bytes: Bytes) {
    super();
  }

  override read(
    into: Buffer,
    offset: number,
    length: number,
    at: number,
    done: (error: Error | null, length?: number) => void,
  ): void {
    collect(this.bytes.range(at, Math.min(at + length, this.bytes.size))).then(
      (found) => done(null, found.copy(into, offset)),
      done,
    );
  }
}

/** A failure of the database that holds the archive is not the archive's. */
function damaged(cause?: unknown): never {
  if (cause instanceof Unreadable || (cause as Error | undefined)?.name === "DatabaseFailure") throw cause;
  throw new Unreadable("is a damaged or incomplete archive");
}
