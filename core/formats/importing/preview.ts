// What an import would bring, with nothing stored.
import { escapeMarkdown } from "../../markdown/escape";
import { storable, truncate } from "../../text/plain";
import { fitToLimits, type Fitted } from "../fit-to-limits";
import type { ImportPreview, SampleEntry } from "../preview";
import { MARKERS, type EntryRecord, type ImportRecord, type ReadingRecord } from "../record";

const SAMPLE_LENGTH = 1200;
const CANDIDATES = 64;
const WARNINGS_SHOWN = 10;

export async function previewOf(
  records: AsyncIterable<ImportRecord>,
  timeZone: string,
): Promise<ImportPreview> {
  const preview: ImportPreview = {
    entries: 0,
    books: 0,
    highlights: 0,
    samples: [],
    warnings: [],
    warningCount: 0,
  };
  const warn = (text: string): void => {
    if (preview.warningCount++ < WARNINGS_SHOWN) preview.warnings.push(truncate(storable(text), 500));
  };
  // The middle one is that of a few which are spread evenly over the file.
  let [spread, step, seen] = [[] as SampleEntry[], 1, 0];
  let [first, last] = [] as (SampleEntry | undefined)[];
  const consider = (given: SampleEntry): void => {
    // A copy, since a part of a text keeps the whole of it in memory.
    const sample = structuredClone(given);
    if (!first || byTime(sample, first) < 0) first = sample;
    if (!last || byTime(sample, last) >= 0) last = sample;
    if (seen++ % step === 0) spread.push(sample);
    if (spread.length > CANDIDATES) [spread, step] = [spread.filter((_, at) => at % 2 === 0), 2 * step];
  };
  for await (const record of records) {
    if (record.kind === "book" || record.kind === "reading") preview.books++;
    if (record.kind === "reading") {
      preview.highlights += record.highlights.length;
      samplesOfReading(record, timeZone).forEach(consider);
    }
    if (record.kind === "warning") warn(record.text);
    if (record.kind === "sealed" && record.part === "entry") preview.entries++;
    if (record.kind !== "entry") continue;
    const warnOfIt = (text: string): void => warn(`${record.where}: ${text}.`);
    record.warnings?.forEach(warnOfIt);
    for (const { name, file } of record.media ?? []) if (!file) warnOfIt(`${name} is not in what was sent`);
    const fitted = fitToLimits(record, timeZone, warnOfIt);
    if (!fitted) {
      warnOfIt("its date is not one that can be kept");
      continue;
    }
    preview.entries++;
    consider(sampleOf(record, fitted));
  }
  const between = spread.filter((one) => one !== first && one !== last).sort(byTime);
  preview.samples = [...new Set([first, between[Math.floor(between.length / 2)], last])].filter(
    (one) => one !== undefined,
  );
  return preview;
}

function byTime(one: SampleEntry, other: SampleEntry): number {
  const [a, b] = [one.date + one.time, other.date + other.time];
  return a < b ? -1 : Number(a > b);
}

/** A file is not stored yet, so its name stands for it. */
function sampleOf({ media = [] }: EntryRecord, fitted: Fitted): SampleEntry {
  const { date, time, title, journal, pickedTags: tags, mood, starred, place } = fitted;
  const named = fitted.content
    .slice(0, 2 * SAMPLE_LENGTH)
    .replace(MARKERS, (_all, _list, _id, index?: string, bare?: string) => {
      const one = media[Number(index)];
      return !one?.file || bare || one.addressOnly
        ? ""
        : `*(here stands ${escapeMarkdown(one.name.replace(/.*\//, ""))})*`;
    });
  const content = truncate(storable(named), SAMPLE_LENGTH);
  return {
    date,
    time,
    title,
    journal,
    tags,
    mood,
    starred,
    place,
    content,
    files: media.filter(({ file }) => file).length,
  };
}

/** Its highlights, or else the book itself on the day that it was finished or added. */
function samplesOfReading(
  { title, author, review = "", finishedOn, addedOn, highlights, tags }: ReadingRecord,
  timeZone: string,
): SampleEntry[] {
  const date = finishedOn ?? addedOn;
  const linesOf = (text: string, mark: string): string =>
    text
      .slice(0, SAMPLE_LENGTH)
      .split("\n")
      .map((line) => mark + escapeMarkdown(line))
      .join("\n");
  const shown =
    highlights.length > 0 ? highlights : [{ text: "", note: review, when: date ? { date } : undefined }];
  return shown.flatMap(({ text, note, when }) => {
    if (!when) return [];
    const content = [text && linesOf(text, "> "), linesOf(note, "")].join("\n\n");
    const record = {
      kind: "entry",
      where: "",
      when,
      content,
      tags,
      title: [title, author].filter(Boolean).join(", by "),
    } as const;
    const fitted = fitToLimits(record, timeZone, () => undefined);
    return fitted ? { ...sampleOf(record, fitted), ...(highlights.length === 0 && { time: "" }) } : [];
  });
}
