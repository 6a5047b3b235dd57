// Our own export. docs/archive.md describes it.
import { isUtf8 } from "node:buffer";
import path from "node:path/posix";
import { z } from "zod";
import { BOOK_MEGABYTES } from "../../input/limits";
import { ARCHIVE_FORMAT, ARCHIVE_VERSION } from "../archive-format";
import { decodeText } from "../files/decode-text";
import { Unreadable } from "../files/unreadable";
import { parseWhen } from "../parsing/dates";
import { splitFrontMatter } from "../parsing/front-matter";
import { looseFlag, looseList, looseText, placeOf } from "../parsing/json";
import { RECORD_MEGABYTES } from "../parsing/limits";
import { wholeText } from "../parsing/lines";
import { include, recordLink, skipped, type Format, type ImportRecord, type Media } from "../record";
import type { Source, SourceFile } from "../source";

const listed = z
  .array(z.looseObject({ id: looseText, name: looseText, file: looseText, title: looseText }))
  .catch([]);
const manifestShape = z.object({
  version: z.int(),
  settings: z.looseObject({}).catch({}),
  journals: listed,
  templates: listed,
  books: listed,
});

const instant = z.coerce.date().optional().catch(undefined);
const frontMatter = z.object({
  id: looseText,
  date: z.string(),
  time: z.string().catch("12:00"),
  timeZone: looseText,
  afterMidnight: looseFlag,
  title: looseText,
  journal: looseText,
  tags: looseList,
  mood: looseText,
  starred: looseFlag,
  place: z.object({ name: looseText, latitude: looseText, longitude: looseText }).catch({}),
  details: z.record(z.string(), z.string()).catch({}),
  photos: looseList,
  attachments: looseList,
  history: looseList,
  savedAt: instant,
  createdAt: instant,
  updatedAt: instant,
});

export const archive: Format = {
  name: "Commonplace",
  recognises: ({ opening }) =>
    new RegExp(String.raw`^\s*\{\s*"format"\s*:\s*"${ARCHIVE_FORMAT}"`).test(opening),

  async *read(file, { source }) {
    const manifest = parseManifest(await wholeText(file));
    if (!source.isArchive) throw new Unreadable("is only the manifest of an archive. Send the whole ZIP");
    yield { kind: "settings", where: "settings", input: manifest.settings };
    for (const input of manifest.journals)
      yield { kind: "journal", where: `journal ${input.name ?? ""}`, input };
    for (const input of manifest.templates)
      yield { kind: "template", where: `template ${input.name ?? ""}`, sourceId: input.id, input };
    for (const book of manifest.books)
      yield await orSkipped(`book ${book.title ?? ""}`, async (where) => {
        const content = book.file
          ? { fullText: await exactText(source.find(book.file, file), BOOK_MEGABYTES) }
          : null;
        return { kind: "book", where, sourceId: book.id, input: { ...book, content } };
      });

    const root = path.dirname(file.path);
    const posted = source.files.filter((one) => path.relative(root, one.path).startsWith("messages/"));
    for (const one of posted) one.used = true;
    if (posted.length > 0) yield skipped("messages", "they belong to the circles that they were posted in");
    for (const note of source.files) {
      const folder = /^(entries|trash)\/.*\.md$/.exec(path.relative(root, note.path))?.[1];
      if (folder) yield await orSkipped(note.path, () => readEntry(note, source, folder === "trash"));
    }
  },
};

function parseManifest(text: string): z.infer<typeof manifestShape> {
  let manifest;
  try {
    manifest = manifestShape.parse(JSON.parse(text));
  } catch {
    throw new Unreadable("has a damaged manifest");
  }
  if (manifest.version > ARCHIVE_VERSION)
    throw new Unreadable("comes from a later release of Commonplace. Update this one first");
  return manifest;
}

async function readEntry(file: SourceFile, source: Source, trashed: boolean): Promise<ImportRecord> {
  const note = await readNote(file);
  const { place, createdAt, updatedAt, afterMidnight, ...fields } = note.fields;
  const when = parseWhen(`${fields.date} ${fields.time}`, "dmy");
  if (!when) throw new Unreadable("has no date that can be read");

  const media: Media[] = [];
  const add = (link: string, placement?: Media["placement"]): string => {
    const target = decodeURIComponent(link);
    return include(media, target, source.find(target, file), {
      addressOnly: true,
      fallback: link,
      placement,
    });
  };
  const linked = (text: string, placement?: Media["placement"]): string =>
    text
      .replace(
        /\.\.\/\.\.\/(?:photos\/[\da-f-]{36}\.\w+|attachments\/[\da-f-]{36}\/(?:[\w.~-]|%[\dA-F]{2})+)/g,
        (link) => add(link, placement),
      )
      .replace(/\/(entries|books)\/([\da-f-]{36})/g, (_link, list: "entries" | "books", id: string) =>
        recordLink(list, id),
      );

  const content = linked(note.body);
  for (const link of [...fields.photos, ...fields.attachments]) add(link, "attached");
  const [history, warnings] = [[], []] as [{ title: string; content: string; savedAt: Date }[], string[]];
  for (const link of fields.history) {
    const version = await orSkipped(link, () => readNote(source.find(link, file)));
    if ("text" in version) warnings.push(version.text.slice(0, -1));
    else
      history.push({
        title: version.fields.title ?? "",
        content: linked(version.body, "removed"),
        savedAt: version.fields.savedAt ?? new Date(),
      });
  }
  return {
    ...fields,
    kind: "entry",
    where: file.path,
    sourceId: fields.id,
    when,
    content,
    place: placeOf([place.name], Number(place.latitude), Number(place.longitude)),
    media,
    warnings,
    own: { afterMidnight, createdAt, updatedAt, trashed, history },
  };
}

async function readNote(
  file: SourceFile | undefined,
): Promise<{ fields: z.infer<typeof frontMatter>; body: string }> {
  const text = await exactText(file, RECORD_MEGABYTES);
  // An editor may have given the whole file other line ends.
  const { fields, body } = splitFrontMatter(text.startsWith("---\r") ? text.replaceAll("\r\n", "\n") : text);
  const { data } = frontMatter.safeParse(fields);
  if (!data) throw new Unreadable("has no date in its front matter");
  return { fields: data, body: body.replaceAll("\0", "") };
}

/** We wrote UTF-8, and every character of it counts. Only a file that was saved again is decoded as any other. */
async function exactText(file: SourceFile | undefined, megabytes: number): Promise<string> {
  if (!file) throw new Unreadable("is missing from the archive");
  file.used = true;
  const bytes = await file.read(megabytes);
  return isUtf8(bytes) ? bytes.toString() : decodeText(bytes);
}

async function orSkipped<T>(
  where: string,
  read: (where: string) => Promise<T>,
): Promise<T | ReturnType<typeof skipped>> {
  try {
    return await read(where);
  } catch (error) {
    if (error instanceof Unreadable) return skipped(where, `it ${error.message}`);
    if (error instanceof URIError) return skipped(where, "it has a damaged link");
    throw error;
  }
}
