import path from "node:path/posix";
import { isZip } from "./files/archive";
import { collect, type Bytes, type Chunks } from "./files/bytes";
import { BLOCK_BYTES, decodeStream } from "./files/decode-stream";
import { Unreadable } from "./files/unreadable";
import { openZip } from "./files/zip";

const MOST_FILES = 500_000;
const UNPACKED_GIGABYTES = 20;
const OPENING_LENGTH = 2 ** 16;

/** What a Mac, Windows or a sync tool adds to a folder. */
const LITTER = /(^|\/)(__MACOSX\/|\.git\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

/** What was sent: the files of a ZIP, or the one file. */
export class Source {
  readonly files: SourceFile[];
  /** Of all the files, unpacked. */
  readonly size: number;
  /** How much of that has been read. */
  seen = 0;
  private readonly indexes = new Map<string, Map<string, SourceFile[]>>();

  constructor(
    readonly isArchive: boolean,
    names: string[],
    sizeOf: (name: string) => number,
    readonly stream: (name: string) => Chunks,
  ) {
    this.files = names
      .filter((name) => !isArchive || !LITTER.test(name))
      .map((name) => new SourceFile(this, name, sizeOf(name)));
    this.size = this.files.reduce((sum, { size }) => sum + size, 0);
  }

  /** The file that a link in `from` means: beside it, else at that path under any folder, else of that name. */
  find(link: string, from: { path: string }): SourceFile | undefined {
    const wanted = link.normalize();
    const other = (files: SourceFile[] = []): SourceFile | undefined =>
      files.find((file) => file.path !== from.path);
    const endingIn = (end: string): SourceFile | undefined =>
      other(this.index("ending", endingsOf).get(end.toLowerCase()));
    const beside = path.join(path.dirname(from.path), wanted);
    return (
      other(this.index("path", (name) => [name]).get(beside)) ??
      endingIn(wanted) ??
      endingIn(path.basename(wanted))
    );
  }

  /** The first file of this name, whatever its folder and extension. */
  withStem(stem: string, except: { path: string }): SourceFile | undefined {
    const alike = this.index("stem", (name) => [stemOf(name).toLowerCase()]).get(stem.toLowerCase());
    return alike?.find((file) => file.path !== except.path);
  }

  /** Made when it is first needed. Two files under a key are enough, since only the asking one is passed over. */
  private index(name: string, keysOf: (path: string) => string[]): Map<string, SourceFile[]> {
    let index = this.indexes.get(name);
    if (index) return index;
    this.indexes.set(name, (index = new Map<string, SourceFile[]>()));
    for (const file of this.files)
      for (const key of keysOf(file.path)) index.set(key, [...(index.get(key) ?? []), file].slice(0, 2));
    return index;
  }
}

/** A path's last name, its last two, and so on, as far as any link would go. */
function endingsOf(file: string): string[] {
  const names = file.toLowerCase().split("/").slice(-8);
  return names.map((_, from) => names.slice(from).join("/"));
}

export class SourceFile {
  /** Whether it became an entry or a part of one. The report names the rest. */
  used = false;
  private seen = 0;

  constructor(
    private readonly source: Source,
    readonly path: string,
    readonly size: number,
  ) {}

  async *open(): AsyncGenerator<Buffer> {
    let at = 0;
    for await (const chunk of this.source.stream(this.path)) {
      at += chunk.length;
      this.source.seen += Math.max(0, at - this.seen);
      this.seen = Math.max(this.seen, at);
      yield chunk;
    }
  }

  async read(megabytes: number): Promise<Buffer> {
    if (this.size > megabytes * 2 ** 20) throw new Unreadable(`is larger than ${megabytes} MB`);
    return collect(this.open());
  }

  async asText(): Promise<TextFile> {
    let first = "";
    for await (first of decodeStream(this.open())) break;
    const isWhole = this.size < BLOCK_BYTES;
    const chunks = (): AsyncIterable<string> | string[] => (isWhole ? [first] : decodeStream(this.open()));
    return { path: this.path, opening: first.slice(0, OPENING_LENGTH), size: this.size, chunks };
  }
}

export interface TextFile {
  path: string;
  size: number;
  /** Enough to tell its format by. */
  opening: string;
  chunks: () => AsyncIterable<string> | Iterable<string>;
}

export async function openSource(bytes: Bytes, filename: string): Promise<Source> {
  if (bytes.size === 0) throw new Unreadable("is empty");
  if (!isZip(await collect(bytes.range(0, Math.min(4, bytes.size)))))
    return new Source(
      false,
      [filename],
      () => bytes.size,
      () => bytes.range(0, bytes.size),
    );

  const { names, sizeOf, stream } = await openZip(bytes, MOST_FILES);
  const source = new Source(true, names, sizeOf, stream);
  if (source.size > UNPACKED_GIGABYTES * 2 ** 30)
    throw new Unreadable(`unpacks to more than ${UNPACKED_GIGABYTES} GB`, true);
  return source;
}

export function stemOf(file: string): string {
  return path.basename(file).replace(/\.[a-z\d]{1,8}$/i, "");
}
