import { addPart, checkCount, damaged, type Archive } from "@/core/formats/files/archive";
import { collect, type Bytes } from "@/core/formats/files/bytes";
import { Reader, ZipReader, type FileEntry } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { isUtf8 } from "./buffer";

export async function openZip(bytes: Bytes, maxFiles: number): Promise<Archive> {
  const zip = new ZipReader(new BytesReader(bytes), { useWebWorkers: false, checkCrc32: true });
  const parts = new Map<string, FileEntry>();
  try {
    for await (const entry of zip.getEntriesGenerator()) {
      checkCount(parts.size + 1, maxFiles);
      // Many programs write UTF-8 names without saying so.
      const name = isUtf8(entry.rawFilename) ? new TextDecoder().decode(entry.rawFilename) : entry.filename;
      if (!entry.directory) addPart(parts, name, entry.encrypted, entry);
    }
  } catch (error) {
    damaged(error);
  }

  async function* stream(name: string): AsyncGenerator<Buffer> {
    const part = parts.get(name) ?? damaged();
    const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
    const [reader, unpacking] = [readable.getReader(), part.getData(writable)];
    // A failure before its first write would leave the stream open.
    unpacking.catch(() => reader.cancel().catch(() => undefined));
    try {
      let size = 0;
      for (let { value } = await reader.read(); value; { value } = await reader.read()) {
        if ((size += value.length) > part.uncompressedSize) damaged();
        yield Buffer.from(value.buffer, value.byteOffset, value.length);
      }
      await unpacking;
    } catch (error) {
      damaged(error);
    } finally {
      reader.cancel().catch(() => undefined);
    }
  }
  return {
    names: [...parts.keys()],
    sizeOf: (name) => parts.get(name)?.uncompressedSize ?? 0,
    stream,
    read: (name) => collect(stream(name)),
  };
}

class BytesReader extends Reader<Bytes> {
  constructor(private readonly bytes: Bytes) {
    super(bytes);
    this.size = bytes.size;
  }

  override async readUint8Array(at: number, length: number): Promise<Uint8Array> {
    return new Uint8Array(await collect(this.bytes.range(at, Math.min(at + length, this.size))));
  }
}
