// docs/archive.md describes what this writes. It is a released format: it may gain parts, and nothing more.
import { stringify } from "yaml";
import { everyItem } from "@/core/input/paging";
import { PHOTO_PATH } from "@/core/markdown/photo-links";
import type { Scope } from "@/db/transaction";
import { getFullText, listBooks } from "../books";
import { everyOwnMessage, ownPicture } from "../circles";
import { listVersions, type Version } from "../entries";
import { openFile } from "../files/storage";
import type { ZipPart } from "../files/write-zip";
import { ARCHIVE_FORMAT, ARCHIVE_VERSION, MANIFEST } from "../imports";
import { listJournals } from "../journals";
import { getPhotoFile } from "../photos";
import { listTemplates } from "../templates";
import { safeName, walkAll, type WholeEntry } from "./all-entries";

/** From the folder of an entry or of a version. */
const ROOT = "../../";

export async function* archiveParts(scope: Scope): AsyncGenerator<ZipPart> {
  const [journals, templates] = [await listJournals(scope), await listTemplates(scope)];
  const books = [];
  for await (const { id, title, author, tags, readingPage, createdAt, pageCount } of everyItem((cursor) =>
    listBooks(scope, { cursor }),
  )) {
    const file = pageCount > 0 ? `books/${safeName(title, "Book")} ${id.slice(0, 8)}.txt` : null;
    books.push({ id, title, author, tags, readingPage, createdAt, file });
  }
  const { email, timeZone, dayEndsAt, weekStart, hour12, theme, reminderHour } = scope;
  const settings = { timeZone, dayEndsAt, weekStart, hour12, theme, reminderHour };
  const manifest = {
    format: ARCHIVE_FORMAT,
    version: ARCHIVE_VERSION,
    exportedAt: new Date(),
    email,
    settings,
  };
  yield [MANIFEST, `${JSON.stringify({ ...manifest, journals, templates, books }, null, 2)}\n`];

  const journalNames = new Map(journals.map(({ id, name }) => [id, name]));
  const written = new Set<string>();
  for await (const entry of walkAll(scope)) {
    yield* entryParts(scope, entry, journalNames.get(entry.journalId));
    for (const { id, extension } of entry.originals) {
      const photo = written.has(id) ? undefined : await getPhotoFile(scope, id, { size: "original" });
      if (photo?.kind === "ok") yield [`photos/${id}.${extension}`, photo.value.bytes];
      written.add(id);
    }
    for (const file of entry.attachments) yield [attachmentPath(file), openFile(scope, file).all()];
  }
  for (const { id, file } of books) if (file) yield [file, (await getFullText(scope, id)) ?? ""];
  yield* messageParts(scope);
}

async function* entryParts(
  scope: Scope,
  entry: WholeEntry,
  journal: string | undefined,
): AsyncGenerator<ZipPart> {
  const {
    id,
    title,
    date,
    time,
    timeZone,
    afterMidnight,
    mood,
    starred,
    place,
    details,
    createdAt,
    updatedAt,
  } = entry;
  const links = new Map([
    ...entry.originals.map(
      ({ id, extension }) => [PHOTO_PATH + id, `${ROOT}photos/${id}.${extension}`] as const,
    ),
    ...entry.attachments.map((file) => [file.url, ROOT + encoded(attachmentPath(file))] as const),
  ]);
  const local = (text: string): string =>
    text.replace(/\/api\/v1\/\w+\/[\da-f-]{36}/g, (url) => links.get(url) ?? url);

  const history: string[] = [];
  const versions: AsyncIterable<Version> | Version[] = entry.hasHistory
    ? everyItem((cursor) => listVersions(scope, id, { cursor }))
    : [];
  for await (const { version, title, content, savedAt } of versions) {
    const name = `history/${id}/${version}.md`;
    history.unshift(ROOT + name);
    yield [name, note({ date, title, savedAt }, local(content))];
  }

  const fields = {
    ...{
      id,
      title,
      date,
      time,
      timeZone,
      afterMidnight,
      journal,
      tags: entry.pickedTags,
      mood,
      starred,
      place,
      details,
    },
    photos: entry.originals.flatMap((photo) =>
      photo.placement === "attached" ? [links.get(PHOTO_PATH + photo.id)] : [],
    ),
    attachments: entry.attachments.map(({ url }) => links.get(url)),
    ...{ history, createdAt, updatedAt },
  };
  const name = [date, safeName(title, ""), id.slice(0, 8)].filter(Boolean).join(" ");
  yield [
    `${entry.trashed ? "trash" : "entries"}/${date.slice(0, 4)}/${name}.md`,
    note(fields, local(entry.content)),
  ];
}

async function* messageParts(scope: Scope): AsyncGenerator<ZipPart> {
  for await (const { id, circleId, circle, content, picture, createdAt } of everyOwnMessage(scope)) {
    const folder = `messages/${safeName(circle ?? "", "Circle")} ${circleId.slice(0, 8)}`;
    const bytes = picture && (await ownPicture(scope, id));
    const name = `${createdAt.slice(0, 19).replaceAll(":", "-")} ${id.slice(0, 8)}`;
    if (bytes) yield [`${folder}/${name}.webp`, bytes];
    yield [
      `${folder}/${name}.md`,
      note({ id, circle, createdAt, picture: bytes && `${name}.webp` }, content),
    ];
  }
}

function note(fields: object, body: string): string {
  const given = Object.entries(fields).filter(([, value]) =>
    Array.isArray(value) ? value.length > 0 : value,
  );
  // Quoted, so that no reader of any YAML version takes a title for a number, or 21:30 for one in base 60.
  const options = {
    defaultStringType: "QUOTE_DOUBLE",
    defaultKeyType: "PLAIN",
    doubleQuotedAsJSON: true,
    lineWidth: 0,
  } as const;
  return `---\n${stringify(JSON.parse(JSON.stringify(Object.fromEntries(given))), options)}---\n${body}`;
}

function attachmentPath({ id, name }: { id: string; name: string }): string {
  const [, stem = "", extension = ""] = /^(.*?)(\.\w{1,8})?$/s.exec(name) ?? [];
  return `attachments/${id}/${safeName(stem, "attachment")}${extension}`;
}

function encoded(path: string): string {
  return encodeURIComponent(path)
    .replaceAll("%2F", "/")
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
