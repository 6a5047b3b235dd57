import crc32 from "crc-32";
import { isUtf8 } from "node:buffer";
import { pipeline, Readable } from "node:stream";
import { createInflateRaw, inflateRawSync } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { addPart, checkCount, damaged, STORED, type Archive } from "./archive";
import { collect, type Bytes, type Chunks } from "./bytes";
import { Unreadable } from "./unreadable";

/** All that is kept of each entry, since there may be half a million. */
type Part = Pick<
  Entry,
  "relativeOffsetOfLocalHeader" | "compressedSize" | "uncompressedSize" | "compressionMethod" | "crc32"
>;

const UNPACKED_AT_ONCE = 2 ** 18;

/** Names are only ever looked up, and never become paths on disk. */
export async function openZip(bytes: Bytes, maxFiles: number): Promise<Archive> {
  const zip = await yauzl
    .fromRandomAccessReaderPromise(new Reader(bytes), bytes.size, { decodeStrings: false, autoClose: false })
    .catch(damaged);
  checkCount(zip.entryCount, maxFiles);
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
    addPart(parts, spelled, entry.isEncrypted(), {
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
