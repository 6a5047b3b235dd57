// Our own export. docs/archive.md describes it.
import { isUtf8 } from "node:buffer";
import path from "node:path/posix";
import * as z from "zod";
import { BOOK_MEGABYTES } from "../../input/limits";
import { ARCHIVE_VERSION } from "../archive-format";
import { collect } from "../files/bytes";
import { TIME_WHEN_NONE } from "../fit-to-limits";
import { decodeText } from "../files/decode-text";
import { Unreadable } from "../files/unreadable";
import { parseWhen } from "../parsing/dates";
import { splitFrontMatter } from "../parsing/front-matter";
import { jsonItems, looseFlag, looseList, looseText, placeOf } from "../parsing/json";
import { RECORD_MEGABYTES } from "../parsing/limits";
import { wholeText } from "../parsing/lines";
import { include, skipped, type EarlierVersion, type ImportRecord, type Media, type Reader } from "../record";
import type { Source, SourceFile } from "../source";
import { ArchiveLinks } from "./archive-links";
import { readSealed } from "./archive-sealed";

const listed = z
  .array(
    z.looseObject({
      id: looseText,
      name: looseText,
      file: looseText,
      highlights: looseText,
      original: looseText,
      title: looseText,
    }),
  )
  .catch([]);
const manifestShape = z.object({
  version: z.int(),
  settings: z.looseObject({}).catch({}),
  journals: listed,
  templates: listed,
  books: listed,
});

/** So many characters of an entry's history wait in memory. The rest is read again. */
const HISTORY_HELD = 100_000;

const instant = z.coerce.date().optional().catch(undefined);
const frontMatter = z.object({
  id: looseText,
  date: z.string(),
  time: z.string().catch(TIME_WHEN_NONE),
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

export const read: Reader = async function* (file, { source }) {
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
      const highlights = [];
      const listing = book.highlights && source.find(book.highlights, file);
      if (book.highlights && !listing) throw new Unreadable("lacks the file of its highlights");
      if (listing) {
        listing.used = true;
        for await (const [highlight] of jsonItems(await listing.asText(), "$.*")) highlights.push(highlight);
      }
      const original = book.original ? await originalOf(source.find(book.original, file)) : undefined;
      return { kind: "book", where, sourceId: book.id, input: { ...book, content, highlights, original } };
    });

  const root = path.dirname(file.path);
  const posted = source.files.filter((one) => path.relative(root, one.path).startsWith("messages/"));
  for (const one of posted) one.used = true;
  if (posted.length > 0) yield skipped("messages", "they belong to the circles that they were posted in");

  const notes = source.files.filter((one) => /^(entries|trash)\/.*\.md$/.test(path.relative(root, one.path)));
  const links = new ArchiveLinks(
    source,
    root,
    notes,
    manifest.books.map(({ id }) => id),
  );
  for (const note of notes)
    yield await orSkipped(note.path, () =>
      readEntry(note, source, links, path.relative(root, note.path).startsWith("trash/")),
    );
  yield* readSealed(source, root);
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

async function readEntry(
  file: SourceFile,
  source: Source,
  links: ArchiveLinks,
  trashed: boolean,
): Promise<ImportRecord> {
  const note = await readNote(file);
  const { place, createdAt, updatedAt, afterMidnight, ...fields } = note.fields;
  const when = parseWhen(`${fields.date} ${fields.time}`, "dmy");
  if (!when) throw new Unreadable("has no date that can be read");

  const media: Media[] = [];
  const content = await links.marked(note.body, media);
  for (const link of [...fields.photos, ...fields.attachments]) {
    const target = decodeURIComponent(link);
    include(media, target, source.find(target, file), {
      addressOnly: true,
      fallback: link,
      placement: "attached",
    });
  }
  const [history, warnings] = [[] as EarlierVersion[], [] as string[]];
  let room = HISTORY_HELD;
  for (const link of fields.history) {
    const read = async (): Promise<Awaited<ReturnType<typeof readNote>>> => {
      const { fields, body } = await readNote(source.find(link, file));
      return { fields, body: await links.marked(body, media, "removed") };
    };
    // Read once now in any case, for the files that it shows.
    const version = await orSkipped(link, read);
    if ("text" in version) {
      warnings.push(version.text.slice(0, -1));
      continue;
    }
    const held = (room -= version.body.length) > 0 ? version.body : undefined;
    const { title = "", savedAt = new Date() } = version.fields;
    // A piece of a string would keep all of it in memory.
    history.push({ title: structuredClone(title), savedAt, read: async () => held ?? (await read()).body });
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
  const { fields, body } = splitFrontMatter(
    text.startsWith("---\r") ? text.replaceAll("\r\n", "\n") : text,
    Infinity,
  );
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

/** Without it a book still has its text. */
async function originalOf(file: SourceFile | undefined): Promise<Buffer | undefined> {
  if (!file || file.size > BOOK_MEGABYTES * 2 ** 20) return undefined;
  file.used = true;
  return collect(file.open());
}
