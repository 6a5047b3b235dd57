import { stringify } from "yaml";
import type { Version } from "../../diary/entry";
import { PHOTO_PATH } from "../../markdown/media-links";
import { safeName } from "./file-names";
import type { WholeEntry } from "./whole-entry";

/** From the folder of an entry or of a version. */
const ROOT = "../../";

/** An entry's Markdown file, after one for each of its versions, which come latest first. */
export async function* entryFiles(
  entry: WholeEntry,
  journal: string | undefined,
  versions: AsyncIterable<Version> | Version[],
): AsyncGenerator<[name: string, text: string]> {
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
    ...entry.originals.map((photo) => [PHOTO_PATH + photo.id, linkTo(originalPath(photo))] as const),
    ...[...entry.attachments, ...entry.removedAttachments].map(
      (file) => [file.url, linkTo(attachmentPath(file))] as const,
    ),
  ]);
  const local = (text: string): string =>
    text.replace(/\/api\/v1\/\w+\/[\da-f-]{36}/g, (url) => links.get(url) ?? url);

  const history: string[] = [];
  for await (const { version, title, content, savedAt } of versions) {
    const name = `history/${id}/${version}.md`;
    history.push(ROOT + name);
    yield [name, withFrontMatter({ date, title, savedAt }, local(content))];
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
    ...{ history: history.reverse(), createdAt, updatedAt },
  };
  const name = [date, safeName(title, ""), id.slice(0, 8)].filter(Boolean).join(" ");
  yield [
    `${entry.trashed ? "trash" : "entries"}/${date.slice(0, 4)}/${name}.md`,
    withFrontMatter(fields, local(entry.content)),
  ];
}

export function withFrontMatter(fields: object, body: string): string {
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

export function originalPath({ id, extension }: { id: string; extension: string }): string {
  return `photos/${id}.${extension}`;
}

export function attachmentPath({ id, name }: { id: string; name: string }): string {
  const [, stem = "", extension = ""] = /^(.*?)(\.\w{1,8})?$/s.exec(name) ?? [];
  return `attachments/${id}/${safeName(stem, "attachment")}${extension}`;
}

/** How an entry or a version refers to a file of the archive. */
export function linkTo(path: string): string {
  return encodeURIComponent(ROOT + path)
    .replaceAll("%2F", "/")
    .replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
