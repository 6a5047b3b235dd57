import path from "node:path/posix";
import { collect } from "./files/bytes";
import { BLOCK_BYTES, decodeStream } from "./files/decode-stream";
import type { Member } from "./files/unpacker";
import { Unreadable } from "./files/unreadable";

export const OPENING_LENGTH = 2 ** 16;

/** What a Mac, Windows or a sync tool adds to a folder. */
const LITTER = /(^|\/)(__MACOSX\/|\.git\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i;

/** What was sent: the files of an archive, or the one file. */
export class Source {
  readonly files: SourceFile[];
  /** Of all the files, unpacked. */
  readonly size: number;
  /** The folders that all of the files are in, up to the last slash. They say only where it was kept. */
  readonly root: string;
  /** How much of its size has been read. */
  seen = 0;
  private readonly memos = new Map<string, unknown>();

  constructor(
    readonly name: string,
    readonly isArchive: boolean,
    members: Member[],
  ) {
    this.files = members
      .filter((member) => !isArchive || !LITTER.test(member.path))
      .map((member) => new SourceFile(this, member));
    this.size = this.files.reduce((sum, { size }) => sum + size, 0);
    this.root = this.files.reduce(
      (root, file) => {
        while (!file.path.startsWith(root)) root = folderOf(root.slice(0, -1));
        return root;
      },
      folderOf(this.files[0]?.path ?? ""),
    );
  }

  /** The file that a link in `from` means: beside it, else at that path under any folder, else of that name. */
  find(link: string, from: { path: string }): SourceFile | undefined {
    const wanted = link.normalize();
    const other = (files: SourceFile[] = []): SourceFile | undefined =>
      files.find((file) => file.path !== from.path);
    const endingIn = (end: string): SourceFile | undefined =>
      other(this.index("ending", endingsOf).get(end.toLowerCase()));
    return other(this.at(wanted, from)) ?? endingIn(wanted) ?? endingIn(path.basename(wanted));
  }

  /** Only at just that place, as seen from `from`. */
  beside(link: string, from: { path: string }): SourceFile | undefined {
    return this.at(link, from)[0];
  }

  /** The first file of this name, whatever its folder and extension. */
  withStem(stem: string, except: { path: string }): SourceFile | undefined {
    const alike = this.index("stem", (name) => [stemOf(name).toLowerCase()]).get(stem.toLowerCase());
    return alike?.find((file) => file.path !== except.path);
  }

  /** All the files for which `keyOf` gives this key. `name` stands for that function. */
  grouped(name: string, keyOf: (path: string) => string | undefined, key: string): SourceFile[] {
    return this.index(name, (one) => [keyOf(one) ?? []].flat(), Infinity).get(key) ?? [];
  }

  /** For what a reader works out once for all of the files. */
  memo<T>(name: string, compute: () => T): T {
    if (!this.memos.has(name)) this.memos.set(name, compute());
    return this.memos.get(name) as T;
  }

  private at(link: string, from: { path: string }): SourceFile[] {
    const wanted = path.join(path.dirname(from.path), link);
    const alike = this.index("path", (name) => [name.toLowerCase()]).get(wanted.toLowerCase()) ?? [];
    return alike.toSorted((a, b) => Number(b.path === wanted) - Number(a.path === wanted));
  }

  /** Two files under a key are enough where only the asking one is passed over. */
  private index(name: string, keysOf: (path: string) => string[], most = 2): Map<string, SourceFile[]> {
    return this.memo(`index by ${name}`, () => {
      const index = new Map<string, SourceFile[]>();
      for (const file of this.files)
        for (const key of keysOf(file.path)) {
          const alike = index.get(key);
          if (!alike) index.set(key, [file]);
          else if (alike.length < most) alike.push(file);
        }
      return index;
    });
  }
}

/** A path's last name, its last two, and so on, as far as any link would go. */
function endingsOf(file: string): string[] {
  const names = file.toLowerCase().split("/").slice(-8);
  return names.map((_, from) => names.slice(from).join("/"));
}

export class SourceFile {
  readonly path: string;
  readonly size: number;
  /** Whether it became an entry or a part of one. The report names the rest. */
  used = false;
  private seen = 0;

  constructor(
    private readonly source: Source,
    private readonly member: Member,
  ) {
    ({ path: this.path, size: this.size } = member);
  }

  async *open(): AsyncGenerator<Buffer> {
    let at = 0;
    for await (const chunk of this.member.open()) {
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

  asText(): Promise<TextFile> {
    return this.textOf(() => this.open());
  }

  /** For a look ahead, which is no progress. */
  peek(): Promise<TextFile> {
    return this.textOf(this.member.open);
  }

  private async textOf(open: Member["open"]): Promise<TextFile> {
    let first = "";
    for await (first of decodeStream(open())) break;
    const isWhole = this.size < BLOCK_BYTES;
    const chunks = (): AsyncIterable<string> | string[] => (isWhole ? [first] : decodeStream(open()));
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

export function stemOf(file: string): string {
  return path.basename(file).replace(/\.[a-z\d]{1,8}$/i, "");
}

/** With its last slash, or empty. */
export function folderOf(file: string): string {
  return file.slice(0, file.lastIndexOf("/") + 1);
}
