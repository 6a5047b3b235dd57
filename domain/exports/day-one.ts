import { createHash } from "node:crypto";
import { Temporal } from "temporal-polyfill";
import { PHOTO_PATH } from "@/core/markdown/photo-links";
import { escapeMarkdown } from "@/core/markdown/render";
import { addDays } from "@/core/time/date-arithmetic";
import type { Scope } from "@/db/transaction";
import { matching } from "../entries";
import { openFile, type StoredFile } from "../files/storage";
import type { ZipPart } from "../files/write-zip";
import { listJournals, type Journal } from "../journals";
import { getPhotoFile } from "../photos";
import { md5OfPhoto, safeName, walkByDate, type WholeEntry } from "./all-entries";

/** The attachments that Day One has a place for. */
const KINDS = [
  { list: "videos", folder: "videos", link: "video", extensions: /^(mp4|mov|m4v)$/ },
  { list: "audios", folder: "audios", link: "audio", extensions: /^(m4a|mp3|aac|wav)$/ },
  { list: "pdfAttachments", folder: "pdfs", link: "pdfAttachment", extensions: /^pdf$/ },
];

/** By their names in the ZIP: a photo's id, or an attachment. */
type Owed = Map<string, string | StoredFile>;

export async function* dayOneParts(scope: Scope): AsyncGenerator<ZipPart> {
  const owed: Owed = new Map();
  const taken = new Set<string>();
  for (const journal of await listJournals(scope)) {
    let name = safeName(journal.name, "Journal");
    if (taken.has(name.toLowerCase())) name += ` ${journal.id.slice(0, 8)}`;
    taken.add(name.toLowerCase());
    yield [`${name}.json`, journalJson(scope, journal, owed)];
  }
  for (const [name, file] of owed) {
    const photo =
      typeof file === "string" ? await getPhotoFile(scope, file, { size: "original" }) : undefined;
    if (photo?.kind === "ok") yield [name, photo.value.bytes];
    if (typeof file !== "string") yield [name, openFile(scope, file).all()];
  }
}

async function* journalJson(scope: Scope, journal: Journal, owed: Owed): AsyncGenerator<string> {
  yield '{"metadata":{"version":"1.0"},"entries":[';
  let separator = "\n";
  for await (const entry of walkByDate(scope, matching(scope, { journal: journal.id }))) {
    yield separator + JSON.stringify(await entryJson(scope, entry, journal.name, owed));
    separator = ",\n";
  }
  yield "\n]}\n";
}

async function entryJson(scope: Scope, entry: WholeEntry, journal: string, owed: Owed): Promise<object> {
  const { title, date, time, timeZone, afterMidnight, mood, details, place } = entry;
  const [lists, moments] = [{} as Partial<Record<string, object[]>>, new Map<string, string>()];

  for (const { id, width, height } of entry.photos) {
    const [md5, type] = [
      await md5OfPhoto(scope, id),
      entry.originals.find((photo) => photo.id === id)?.extension,
    ];
    if (!md5 || !type) continue;
    owed.set(`photos/${md5}.${type}`, id);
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
    const type = file.name.replace(/.*\./s, "").toLowerCase();
    const kind = KINDS.find(({ extensions }) => extensions.test(type));
    if (!kind) continue;
    const hash = createHash("md5");
    for await (const chunk of openFile(scope, file).all()) hash.update(chunk);
    const md5 = hash.digest("hex");
    owed.set(`${kind.folder}/${md5}.${type}`, file);
    (lists[kind.list] ??= []).push({
      identifier: hexOf(file.id),
      md5,
      type,
      orderInEntry: moments.size,
      ...(type === "pdf" && { pdfName: file.name }),
    });
    moments.set(file.url, `dayone-moment:/${kind.link}/${hexOf(file.id)}`);
  }

  const content = entry.content
    .replace(/!?\[[^\]\n]{0,500}\]\((\/api\/v1\/\w+\/[\da-f-]{36})\)/g, (link, url: string) =>
      moments.has(url) ? `![](${moments.get(url) ?? ""})` : link,
    )
    .replace(
      /\]\(\/entries\/([\da-f-]{36})\)/g,
      (_link, id: string) => `](dayone://view?entryId=${hexOf(id)})`,
    );
  const unplaced = [...moments.values()]
    .filter((moment) => !content.includes(moment))
    .map((moment) => `![](${moment})`);
  const day = afterMidnight && !date.startsWith("9999") ? addDays(date, 1) : date;
  return {
    uuid: hexOf(entry.id),
    creationDate: wholeSeconds(
      Temporal.PlainDateTime.from(`${day}T${time}`).toZonedDateTime(timeZone).epochMilliseconds,
    ),
    modifiedDate: wholeSeconds(entry.updatedAt.getTime()),
    timeZone,
    starred: entry.starred,
    tags: entry.tags,
    text: [title && `# ${escapeMarkdown(title)}`, content, ...unplaced].filter(Boolean).join("\n\n"),
    location: place
      ? { placeName: place.name, latitude: place.latitude, longitude: place.longitude }
      : undefined,
    ...lists,
    commonplace: { date, time, afterMidnight, title, journal, mood, details },
  };
}

function hexOf(id: string): string {
  return id.replaceAll("-", "").toUpperCase();
}

function wholeSeconds(milliseconds: number): string {
  return new Date(milliseconds).toISOString().replace(/\.\d+Z$/, "Z");
}
