// What an import would bring, with nothing stored.
import { storable, truncate } from "../../text/plain";
import { fitToLimits } from "../fit-to-limits";
import type { ImportPreview, SampleEntry } from "../preview";
import { BAD_DATE, type ImportRecord } from "../record";
import { asOwnId, type Identities } from "./identities";
import { picturesOf, sampleOf, samplesOfReading, type Shrink } from "./samples";

/** What a preview needs of the place that the file is to go into. */
export interface Destination {
  timeZone: string;
  identities: Identities;
  countKnown: (entries: { id: string; ownId: string | undefined }[]) => Promise<number> | number;
  shrink: Shrink;
}

/** `position` is its record's in the file. */
type Candidate = SampleEntry & { position: number };

const CANDIDATES = 64;
const WARNINGS_SHOWN = 10;
const LOOKED_UP_AT_ONCE = 500;

export async function previewOf(
  read: () => AsyncIterable<ImportRecord>,
  destination: Destination,
): Promise<ImportPreview> {
  const { timeZone, identities, countKnown } = destination;
  const preview = { entries: 0, duplicates: 0, books: 0, highlights: 0, warningCount: 0 };
  const warnings: string[] = [];
  const warn = (text: string): void => {
    if (preview.warningCount++ < WARNINGS_SHOWN) warnings.push(truncate(storable(text), 500));
  };
  // The middle one is that of a few which are spread evenly over the file.
  let [spread, step, seen, position] = [[] as Candidate[], 1, 0, 0];
  let [first, last] = [] as (Candidate | undefined)[];
  const consider = (given: SampleEntry): void => {
    // A copy, since a part of a text keeps the whole of it in memory.
    const sample = structuredClone({ ...given, position });
    if (!first || byTime(sample, first) < 0) first = sample;
    if (!last || byTime(sample, last) >= 0) last = sample;
    if (seen++ % step === 0) spread.push(sample);
    if (spread.length > CANDIDATES) [spread, step] = [spread.filter((_, at) => at % 2 === 0), 2 * step];
  };
  const unasked: Parameters<Destination["countKnown"]>[0] = [];
  for await (const record of read()) {
    position++;
    if (record.kind === "book" || record.kind === "reading") preview.books++;
    if (record.kind === "reading") {
      preview.highlights += record.highlights.length;
      samplesOfReading(record, timeZone).forEach(consider);
    }
    if (record.kind === "warning") warn(record.text);
    if (record.kind === "sealed" && record.part === "entry") preview.entries++;
    if (record.kind !== "entry") continue;
    const { id } = identities.identify(record);
    const warnOfIt = (text: string): void => warn(`${record.where}: ${text}.`);
    record.warnings?.forEach(warnOfIt);
    for (const { name, file } of record.media ?? []) if (!file) warnOfIt(`${name} is not in what was sent`);
    const fitted = fitToLimits(record, timeZone, warnOfIt);
    if (!fitted) {
      warnOfIt(BAD_DATE);
      continue;
    }
    preview.entries++;
    consider(sampleOf(record, fitted));
    if (unasked.push({ id, ownId: asOwnId(record.sourceId) }) === LOOKED_UP_AT_ONCE)
      preview.duplicates += await countKnown(unasked.splice(0));
  }
  preview.duplicates += await countKnown(unasked);
  const between = spread.filter((one) => one !== first && one !== last).sort(byTime);
  const chosen = [...new Set([first, between[Math.floor(between.length / 2)], last])].filter(
    (one) => one !== undefined,
  );
  return { ...preview, warnings, samples: await withPictures(chosen, read, destination) };
}

function byTime(one: SampleEntry, other: SampleEntry): number {
  const [a, b] = [one.date + one.time, other.date + other.time];
  return a < b ? -1 : Number(a > b);
}

/** The file is read again, since a record's files may be gone once its reader has moved on. */
async function withPictures(
  chosen: Candidate[],
  read: () => AsyncIterable<ImportRecord>,
  { timeZone, shrink }: Destination,
): Promise<SampleEntry[]> {
  const wanted = new Set(chosen.filter(({ files }) => files > 0).map(({ position }) => position));
  const redone = new Map<number, SampleEntry>();
  let at = 0;
  for await (const record of wanted.size > 0 ? read() : []) {
    if (!wanted.delete(++at) || record.kind !== "entry") continue;
    const fitted = fitToLimits(record, timeZone, () => undefined);
    if (fitted) redone.set(at, sampleOf(record, fitted, await picturesOf(record, shrink)));
    if (wanted.size === 0) break;
  }
  return chosen.map(({ position, ...sample }) => redone.get(position) ?? sample);
}
