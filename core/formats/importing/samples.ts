// How an entry, a highlight or a book is shown before it is imported.
import { PHOTO_MEGABYTES } from "../../input/limits";
import { pictureType } from "../../input/picture-type";
import { escapeLines, escapeMarkdown } from "../../markdown/escape";
import { PHOTO_PATH, type Photo } from "../../markdown/media-links";
import { storable, truncate } from "../../text/plain";
import { collect } from "../files/bytes";
import { Unreadable } from "../files/unreadable";
import { fitToLimits, type Fitted } from "../fit-to-limits";
import type { SampleEntry } from "../preview";
import { MARKERS, type EntryRecord, type ReadingRecord } from "../record";

/** Gives a small copy whose `url` holds its bytes, or nothing for a picture that cannot be decoded. */
export type Shrink = (picture: Buffer) => Promise<Omit<Photo, "id"> | undefined>;

const SAMPLE_LENGTH = 1200;
const FILES_OPENED = 4;

/** By their places among the entry's files. */
export async function picturesOf({ media = [] }: EntryRecord, shrink: Shrink): Promise<Photo[]> {
  const pictures: Photo[] = [];
  for (const [index, { file, placement }] of media.slice(0, FILES_OPENED).entries()) {
    if (!file || placement === "removed" || file.size > PHOTO_MEGABYTES * 2 ** 20) continue;
    // The import's report names a file that cannot be read.
    const bytes = await collect(file.open()).catch((error: unknown) => {
      if (!(error instanceof Unreadable)) throw error;
    });
    const small = bytes && pictureType(bytes) && (await shrink(bytes));
    if (small) pictures.push({ ...small, id: String(index) });
  }
  return pictures;
}

/** A file that is not among `pictures` has its name to stand for it. */
export function sampleOf({ media = [] }: EntryRecord, fitted: Fitted, pictures: Photo[] = []): SampleEntry {
  const { date, time, title, journal, pickedTags: tags, mood, starred, place } = fitted;
  const unplaced = new Set(pictures.map(({ id }) => id));
  const opening = truncate(fitted.content, SAMPLE_LENGTH)
    .replace(MARKERS, (_all, _list, _id, index: string = "", bare?: string) => {
      const one = media[Number(index || NaN)];
      if (!one?.file || bare || one.addressOnly) return "";
      return unplaced.delete(index)
        ? `![](${PHOTO_PATH}${index})`
        : `*${escapeMarkdown(one.name.replace(/.*\//, ""))}*`;
    })
    .replace(/\0[^\0]*$/, "…");
  const after = [...unplaced].map((id) => `![](${PHOTO_PATH}${id})`).join("\n");
  const content = [storable(opening), after].filter(Boolean).join("\n\n");
  const files = media.filter(({ file }) => file).length;
  return { date, time, title, journal, tags, mood, starred, place, content, files, pictures };
}

/** Its highlights, or else the book itself on the day that it was finished or added. */
export function samplesOfReading(
  { title, author, review = "", finishedOn, addedOn, highlights, tags }: ReadingRecord,
  timeZone: string,
): SampleEntry[] {
  const date = finishedOn ?? addedOn;
  const shown =
    highlights.length > 0 ? highlights : [{ text: "", note: review, when: date ? { date } : undefined }];
  return shown.flatMap(({ text, note, when }) => {
    if (!when) return [];
    const record = {
      kind: "entry",
      where: "",
      when,
      content: [
        text && escapeLines(text.slice(0, SAMPLE_LENGTH), "> "),
        escapeLines(note.slice(0, SAMPLE_LENGTH)),
      ].join("\n\n"),
      tags,
      title: [title, author].filter(Boolean).join(", by "),
    } as const;
    const fitted = fitToLimits(record, timeZone, () => undefined);
    return fitted ? { ...sampleOf(record, fitted), ...(highlights.length === 0 && { time: "" }) } : [];
  });
}
