// Opens ZIP, tar and gzip, and those inside them, all under one set of limits.
import { checkCount, containerOf, damaged } from "./archive";
import { collect, inBlocks, type Bytes, type Chunks } from "./bytes";
import { Scratch } from "./scratch";
import { Unreadable } from "./unreadable";

/** One file of what was sent. */
export interface Member {
  path: string;
  size: number;
  open: () => Chunks;
}

const MOST_FILES = 500_000;
const UNPACKED_GIGABYTES = 20;
/** What is unpacked ahead takes room on the disk, whether or not it turns out to be of use. */
const MOST_GROWTH = 200;
const ROOM_IN_ANY_CASE = 2 ** 26;
/** Each piece may unpack to a thousand times its size at once. */
const PACKED_AT_ONCE = 2 ** 14;

export class Unpacker {
  private readonly scratch = new Scratch();
  private readonly used = { files: 0, size: 0, room: 0 };

  constructor(private readonly sentSize: number) {}

  /** The files that these bytes hold, under `folder`. Nothing, if they are no container. */
  async membersOf(packed: Bytes, name: string, folder = ""): Promise<Member[] | undefined> {
    const openingOf = (bytes: Bytes): Promise<Buffer> => collect(bytes.range(0, Math.min(512, bytes.size)));
    const isGzipped = containerOf(await openingOf(packed)) === "gzip";
    const bytes = isGzipped ? await this.hold(gunzipped(packed.range(0, packed.size))) : packed;
    const kind = containerOf(await openingOf(bytes));
    if (kind !== "zip" && kind !== "tar") {
      const path = name.replace(/\.gz$/i, "");
      return isGzipped ? [{ path, size: bytes.size, open: () => bytes.range(0, bytes.size) }] : undefined;
    }

    const open = kind === "zip" ? (await import("./zip")).openZip : (await import("./tar")).openTar;
    const { names, sizeOf, stream } = await open(bytes, MOST_FILES);
    checkCount((this.used.files += names.length), MOST_FILES);
    checkSize((this.used.size += names.reduce((sum, one) => sum + sizeOf(one), 0)));
    return names.map((one) => ({ path: folder + one, size: sizeOf(one), open: () => stream(one) }));
  }

  /** A member that is a container gives way to its own, in a folder of its name. */
  async opened(member: Member): Promise<Member[] | undefined> {
    try {
      if (!containerOf(await openingOfMember(member))) return undefined;
      this.checkRoom(member.size);
      const bytes = await this.hold(member.open());
      // Its own files count in its place.
      this.used.size -= member.size;
      return await this.membersOf(bytes, member.path, `${member.path}/`);
    } catch (error) {
      if (!(error instanceof Unreadable) || error.tooLarge) throw error;
      throw new Unreadable(`holds ${member.path.slice(-100)}, which ${error.message}`);
    }
  }

  close(): Promise<void> {
    return this.scratch.close();
  }

  private async hold(chunks: Chunks): Promise<Bytes> {
    for await (const block of inBlocks(chunks, 2 ** 19)) {
      this.checkRoom(block.length);
      this.used.room += block.length;
      await this.scratch.append(block);
    }
    return this.scratch.take();
  }

  private checkRoom(more: number): void {
    checkSize(this.used.room + more);
    if (this.used.room + more > MOST_GROWTH * this.sentSize + ROOM_IN_ANY_CASE)
      throw new Unreadable(`unpacks to more than ${MOST_GROWTH} times its size`, true);
  }
}

/** Enough for any signature. */
export async function openingOfMember({ open }: Pick<Member, "open">): Promise<Buffer> {
  for await (const block of inBlocks(open(), 512)) return block;
  return Buffer.alloc(0);
}

function checkSize(bytes: number): void {
  if (bytes > UNPACKED_GIGABYTES * 2 ** 30)
    throw new Unreadable(`unpacks to more than ${UNPACKED_GIGABYTES} GB`, true);
}

async function* gunzipped(packed: Chunks): AsyncGenerator<Buffer> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  // Node's stream takes all that it is given without waiting, so a piece is written only when the last is done.
  const feeding = (async () => {
    for await (const piece of inBlocks(packed, PACKED_AT_ONCE)) await writer.write(piece as BufferSource);
    await writer.close();
  })().catch((error: unknown) => writer.abort(error).catch(() => undefined));
  try {
    for (let { value } = await reader.read(); value; { value } = await reader.read())
      yield Buffer.from(value.buffer, value.byteOffset, value.length);
    await feeding;
  } catch (error) {
    damaged(error);
  } finally {
    reader.cancel().catch(() => undefined);
  }
}
