import { Header } from "tar/header";
import { Pax } from "tar/pax";
import { checkCount, damaged, distinctName, type Archive } from "./archive";
import { collect, type Bytes } from "./bytes";

const BLOCK = 512;
const LONGEST_HEADER = 2 ** 16;
const FILES = ["File", "OldFile", "ContiguousFile"];

/** Only its headers are read. Links are left out, and names never become paths on disk. */
export async function openTar(
  bytes: Bytes,
  maxFiles: number,
): Promise<Pick<Archive, "names" | "sizeOf" | "stream">> {
  const parts = new Map<string, { start: number; size: number }>();
  let extended: Pax | undefined;
  for (let [at, count] = [0, 0]; at < bytes.size;) {
    const header = headerOf(await collect(bytes.range(at, Math.min(at + BLOCK, bytes.size))), extended);
    if (header.nullBlock) break;
    const { type, size = 0, path = "" } = header;
    const start = at + BLOCK;
    if (!header.cksumValid || start + size > bytes.size) damaged();
    at = start + Math.ceil(size / BLOCK) * BLOCK;
    // A file may have a header for its long name before its own.
    checkCount(Math.max(parts.size, ++count / 4), maxFiles);

    if (type === "ExtendedHeader" || type === "NextFileHasLongPath") {
      if (size > LONGEST_HEADER) damaged();
      const text = (await collect(bytes.range(start, start + size))).toString();
      extended = type === "ExtendedHeader" ? Pax.parse(text) : new Pax({ path: text.split("\0")[0] });
      continue;
    }
    if (FILES.includes(type))
      parts.set(distinctName(parts, (extended?.path ?? path).replace(/^\.?\//, "")), { start, size });
    extended = undefined;
  }
  return {
    names: [...parts.keys()],
    sizeOf: (name) => parts.get(name)?.size ?? 0,
    async *stream(name) {
      const { start, size } = parts.get(name) ?? damaged();
      yield* bytes.range(start, start + size);
    },
  };
}

function headerOf(block: Buffer, extended: Pax | undefined): Header {
  try {
    return new Header(block, 0, extended);
  } catch {
    return damaged();
  }
}
