// What an import would bring, with nothing stored.
import { escapeMarkdown } from "../../markdown/escape";
import { storable, truncate } from "../../text/plain";
import { fitToLimits, type Fitted } from "../fit-to-limits";
import type { ImportPreview, SampleEntry } from "../preview";
import { MARKERS, type EntryRecord, type ImportRecord } from "../record";

const SAMPLE_LENGTH = 1200;
const CANDIDATES = 64;
const WARNINGS_SHOWN = 10;

export async function previewOf(
  records: AsyncIterable<ImportRecord>,
  timeZone: string,
): Promise<ImportPreview> {
  const preview: ImportPreview = { entries: 0, samples: [], warnings: [], warningCount: 0 };
  const warn = (text: string): void => {
    if (preview.warningCount++ < WARNINGS_SHOWN) preview.warnings.push(truncate(storable(text), 500));
  };
  // The middle one is that of a few which are spread evenly over the file.
  let [spread, step, seen] = [[] as SampleEntry[], 1, 0];
  let [first, last] = [] as (SampleEntry | undefined)[];
  for await (const record of records) {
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
    // A copy, since a part of a text keeps the whole of it in memory.
    const sample = structuredClone(sampleOf(record, fitted));
    if (!first || byTime(sample, first) < 0) first = sample;
    if (!last || byTime(sample, last) >= 0) last = sample;
    if (seen++ % step === 0) spread.push(sample);
    if (spread.length > CANDIDATES) [spread, step] = [spread.filter((_, at) => at % 2 === 0), 2 * step];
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
      return !one?.file || bare || one.addressOnly ? "" : `*${escapeMarkdown(one.name.replace(/.*\//, ""))}*`;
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
