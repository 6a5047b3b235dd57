import path from "node:path/posix";
import { Unreadable } from "../files/unreadable";
import { RECORD_MEGABYTES } from "../parsing/limits";
import { include, recordLink, type Media } from "../record";
import type { Source, SourceFile } from "../source";
import { linkTo } from "../writers/archive";

const RECORD = /\/(entries|books)\/([\da-f-]{36})/g;
const FILE_START = /(?=\.\.\/\.\.\/(?:photos|attachments)\/[\da-f-]{36})/;
const FILE =
  /^\.\.\/\.\.\/(?:photos\/([\da-f-]{36})\.\w+|attachments\/([\da-f-]{36})\/(?:[\w.~-]|%[\dA-F]{2})+)/;

/** Tells the links to what an archive holds, which get new addresses, from text that only looks like them. */
export class ArchiveLinks {
  private readonly files = new Map<string, { file: SourceFile; link: string }>();
  private readonly books: Set<string | undefined>;
  private entries?: Promise<Set<string>>;

  constructor(
    source: Source,
    root: string,
    private readonly notes: SourceFile[],
    bookIds: (string | undefined)[],
  ) {
    this.books = new Set(bookIds);
    for (const file of source.files) {
      const name = path.relative(root, file.path);
      const id = /^(?:photos|attachments)\/([\da-f-]{36})/.exec(name)?.[1];
      if (id) this.files.set(id, { file, link: linkTo(name) });
    }
  }

  /** A text with markers for those links. Its files are added to `media`. */
  async marked(text: string, media: Media[], placement?: Media["placement"]): Promise<string> {
    const entries = /\/entries\/[\da-f-]{36}/.test(text)
      ? await (this.entries ??= this.readEntryIds())
      : undefined;
    const withFiles = text.split(FILE_START).map((part, index, parts) => {
      const [written, photo, attachment] = FILE.exec(part) ?? [];
      if (!written) return part;
      const known = this.files.get(photo ?? attachment ?? "");
      // A link to a file that is not there is reported, and a mere mention is not.
      if (!known && !parts[index - 1]?.endsWith("](")) return part;
      // By the file's own name where that fits, since a full stop or a word may follow it at once.
      const link = known && part.startsWith(known.link) ? known.link : written;
      const more = { addressOnly: true, fallback: link, placement };
      return include(media, known?.file.path ?? link, known?.file, more) + part.slice(link.length);
    });
    return withFiles
      .join("")
      .replace(RECORD, (link, list: "entries" | "books", id: string) =>
        (list === "books" ? this.books : entries)?.has(id) ? recordLink(list, id) : link,
      );
  }

  private async readEntryIds(): Promise<Set<string>> {
    const ids = new Set<string>();
    for (const note of this.notes) {
      const bytes = await note.read(RECORD_MEGABYTES).catch((error: unknown) => {
        if (!(error instanceof Unreadable)) throw error;
      });
      const id = /^id: *["']?([\da-f-]{36})/m.exec(bytes?.toString() ?? "")?.[1];
      if (id) ids.add(structuredClone(id));
    }
    return ids;
  }
}
