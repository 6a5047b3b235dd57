import type { Attachment } from "../../diary/entry";
import type { Journal } from "../../diary/journal";
import { escapeMarkdown } from "../../markdown/escape";
import { PHOTO_PATH } from "../../markdown/media-links";
import { addDays } from "../../time/date-arithmetic";
import { instantOf } from "../../time/zones";
import { safeName } from "./file-names";
import type { WholeEntry } from "./whole-entry";

/** Day One has no place for the last, and passes it over. */
const KINDS = [
  { list: "videos", folder: "videos", link: "video", types: /^video\// },
  { list: "audios", folder: "audios", link: "audio", types: /^audio\// },
  { list: "pdfAttachments", folder: "pdfs", link: "pdfAttachment", types: /^application\/pdf$/ },
  { list: "otherAttachments", folder: "attachments", link: "attachment", types: /./ },
];

const FILE_LINK =
  /(!?)\[((?:[^[\]\\\n]|\\.){0,500})\]\((\/api\/v1\/\w+\/[\da-f-]{36})(?: "((?:[^"\\\n]|\\.){0,500})")?\)/g;

/** By their names in the ZIP: a photo's id, or an attachment. */
type DayOneFiles = Map<string, string | Attachment>;

/** What a diary is read from. A file is a photo's id, or an attachment. */
export interface DayOneSource<Bytes> {
  entriesOf: (journal: Journal) => AsyncIterable<WholeEntry>;
  /** Day One names each file by it. */
  md5Of: (file: string | Attachment) => Promise<string | undefined>;
  bytesOf: (file: string | Attachment) => Promise<Bytes | undefined>;
}

export async function* dayOneParts<Bytes>(
  journals: Journal[],
  source: DayOneSource<Bytes>,
): AsyncGenerator<[name: string, content: AsyncIterable<string> | Bytes]> {
  const owed: DayOneFiles = new Map();
  const taken = new Set<string>();
  for (const journal of journals) {
    let name = safeName(journal.name, "Journal");
    if (taken.has(name.toLowerCase())) name += ` ${journal.id.slice(0, 8)}`;
    taken.add(name.toLowerCase());
    yield [`${name}.json`, journalJson(journal, source, owed)];
  }
  for (const [name, file] of owed) {
    const bytes = await source.bytesOf(file);
    if (bytes) yield [name, bytes];
  }
}

async function* journalJson(
  journal: Journal,
  source: DayOneSource<unknown>,
  owed: DayOneFiles,
): AsyncGenerator<string> {
  yield '{"metadata":{"version":"1.0"},"entries":[';
  let separator = "\n";
  for await (const entry of source.entriesOf(journal)) {
    const hashes = new Map<string, string | undefined>();
    for (const { id } of entry.photos) hashes.set(id, await source.md5Of(id));
    for (const file of entry.attachments) hashes.set(file.id, await source.md5Of(file));
    const { json, files } = dayOneEntry(entry, journal.name, hashes);
    for (const [name, file] of files) owed.set(name, file);
    yield separator + JSON.stringify(json);
    separator = ",\n";
  }
  yield "\n]}\n";
}

/** `hashes` has the MD5 of each photo and attachment, by its id. */
function dayOneEntry(
  entry: WholeEntry,
  journal: string,
  hashes: Map<string, string | undefined>,
): { json: object; files: DayOneFiles } {
  const files: DayOneFiles = new Map();
  const { title, date, time, timeZone, afterMidnight, mood, details, place } = entry;
  const [lists, moments] = [{} as Partial<Record<string, object[]>>, new Map<string, string>()];

  for (const { id, width, height } of entry.photos) {
    const [md5, type] = [hashes.get(id), entry.originals.find((photo) => photo.id === id)?.extension];
    if (!md5 || !type) continue;
    files.set(`photos/${md5}.${type}`, id);
    (lists.photos ??= []).push({
      identifier: hexOf(id),
      md5,
      type,
      width,
      height,
      orderInEntry: moments.size,
    });
    moments.set(PHOTO_PATH + id, `dayone-moment://${hexOf(id)}`);
  }
  for (const file of entry.attachments) {
    const [type, kind, md5] = [extensionOf(file), kindOf(file), hashes.get(file.id)];
    if (!kind || !md5) continue;
    files.set(`${kind.folder}/${md5}.${type}`, file);
    (lists[kind.list] ??= []).push({
      identifier: hexOf(file.id),
      md5,
      type,
      orderInEntry: moments.size,
      ...(kind.link === "pdfAttachment" ? { pdfName: file.name } : { name: file.name }),
    });
    moments.set(file.url, `dayone-moment:/${kind.link}/${hexOf(file.id)}`);
  }

  const unplaced = new Set(moments.values());
  const names = new Map(entry.attachments.map(({ url, name }) => [url, escapeMarkdown(name)]));
  const content = entry.content
    .replace(FILE_LINK, (link, bang: string, alt: string, url: string, title?: string) => {
      const words = title ? escapeMarkdown(title.replace(/\\(.)/g, "$1")) : alt;
      const moment = moments.get(url);
      if (!moment) return link;
      unplaced.delete(moment);
      // Day One shows every kind of file by an image's markup. A file's own name comes back by itself.
      if (url.startsWith(PHOTO_PATH)) return `${bang}[${words}](${moment})`;
      return `![${words === names.get(url) ? "" : words}](${moment})`;
    })
    .replace(
      /\]\(\/entries\/([\da-f-]{36})\)/g,
      (_link, id: string) => `](dayone://view?entryId=${hexOf(id)})`,
    );
  const day = afterMidnight && !date.startsWith("9999") ? addDays(date, 1) : date;
  const json = {
    uuid: hexOf(entry.id),
    creationDate: wholeSeconds(instantOf(timeZone, { date: day, time })),
    modifiedDate: wholeSeconds(entry.updatedAt.getTime()),
    timeZone,
    starred: entry.starred,
    tags: entry.tags,
    text: [title && `# ${escapeMarkdown(title)}`, content, ...[...unplaced].map((moment) => `![](${moment})`)]
      .filter(Boolean)
      .join("\n\n"),
    location: place
      ? { placeName: place.name, latitude: place.latitude, longitude: place.longitude }
      : undefined,
    ...lists,
    commonplace: { date, time, afterMidnight, title, journal, mood, details },
  };
  return { json, files };
}

function hexOf(id: string): string {
  return id.replaceAll("-", "").toUpperCase();
}

function wholeSeconds(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(/\.\d+Z$/, "Z");
}

function extensionOf({ name, type }: Attachment): string {
  return (/\.([a-z\d]{1,8})$/i.exec(name) ?? /(\w+)$/.exec(type))?.[1]?.toLowerCase() ?? "bin";
}

function kindOf({ type }: Attachment): (typeof KINDS)[number] | undefined {
  return KINDS.find(({ types }) => types.test(type));
}
