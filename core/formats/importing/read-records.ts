// Reads what was sent, and accounts for each of its files.
import { counted } from "../../text/plain";
import { MANIFEST } from "../archive-format";
import { Unreadable } from "../files/unreadable";
import { TIME_WHEN_NONE } from "../fit-to-limits";
import { archive, READING_FORMATS, type Format } from "../recognising/formats";
import {
  claimantsOf,
  isPacked,
  mayHoldEntries,
  textOrCause,
  type Claimant,
  type Recognised,
} from "../recognising/recognise";
import { setAsideAs } from "../recognising/set-aside";
import { skipped, type DateOrder, type ImportRecord, type Warning } from "../record";
import type { Source, SourceFile } from "../source";

/** Every record of the files that are in its format, then what was assumed, and then the files that were of no use. */
export async function* readRecords(
  { source, format }: Recognised,
  dateOrder: DateOrder | undefined,
): AsyncGenerator<ImportRecord> {
  const reasons = new Map<SourceFile, string>();
  const tally = { timeless: 0, undated: 0 };
  const isOwn = format === archive;
  for (const file of source.files) {
    if (!mayHoldEntries(file, source) || (isOwn && !file.path.endsWith(MANIFEST))) continue;
    if (source.files.length > 1 && format.ownFiles?.test(file.path)) continue;
    const prefix =
      source.isArchive && !isOwn && !/(^|\/)word\/document\.xml$/.test(file.path) ? file.path : "";
    const text = await textOrCause(file);
    const [claimant] = text instanceof Unreadable ? [] : claimantsOf(text, source);
    if (text instanceof Unreadable || !claimant || !isReadWith(claimant, format)) {
      const reason =
        text instanceof Unreadable ? `it ${text.message}` : claimant && whyApart(claimant, format);
      if (reason) reasons.set(file, reason);
      continue;
    }
    file.used = true;
    try {
      const { read } = await claimant.load();
      for await (const record of read(text, { source, dateOrder })) {
        if (record.kind === "entry") tally.timeless += Number("date" in record.when && !record.when.time);
        if (record.kind === "reading") tally.undated += record.highlights.filter(({ when }) => !when).length;
        yield placed(record, prefix, file);
      }
    } catch (error) {
      // One bad file among many fails no other, and the only one fails the import.
      if (!(error instanceof Unreadable) || isAlone(file, source, format)) throw error;
      yield skipped(file.path, `it ${error.message}`);
    }
  }
  if (tally.timeless > 0) {
    const which =
      tally.timeless === 1 ? "1 entry has" : `${counted(tally.timeless, "entry", "entries")} have`;
    yield { kind: "warning", text: `${which} no time in the file, so ${TIME_WHEN_NONE} is assumed.` };
  }
  if (tally.undated > 0)
    yield {
      kind: "warning",
      text: `Today is assumed for ${counted(tally.undated, "highlight")} with no date that can be read.`,
    };
  yield* unusedFiles(source, format, reasons);
}

/** For an import that has come to its end with nothing. Our own archive of an empty diary still has its settings. */
export function whyNoEntries(format: Format): string | undefined {
  return format === archive
    ? undefined
    : `The file was read as ${format.name}, but no ${READING_FORMATS.includes(format) ? "book" : "entry"} was found in it.`;
}

function isReadWith(claimant: Claimant, format: Format): claimant is Format {
  return "load" in claimant && (claimant.name === format.name || Boolean(claimant.isNotes && format.isNotes));
}

function whyApart(claimant: Claimant, format: Format): string {
  return "refusal" in claimant
    ? `it ${claimant.refusal}`
    : `it is ${claimant.name} and the rest is ${format.name}. Import it by itself`;
}

function isAlone(file: SourceFile, source: Source, format: Format): boolean {
  if (format === archive || file.path === "word/document.xml") return true;
  const holders = source.memo("holders", () =>
    source.files.filter((one) => mayHoldEntries(one, source) && !format.ownFiles?.test(one.path)),
  );
  return holders.every((one) => one === file);
}

/** Puts the file's name before a record's place in it, and notes which files the record uses. */
function placed(record: ImportRecord, prefix: string, file: SourceFile): ImportRecord {
  const within = (where: string): string => [prefix, where].filter(Boolean).join(", ") || file.path;
  if (record.kind === "warning") return { ...record, text: record.text.replace(/^[^:]*/, within) };
  if (record.kind === "entry")
    for (const media of record.media ?? []) Object.assign(media.file ?? {}, { used: true });
  return { ...record, where: within(record.where) };
}

/** An app's own files may be thousands, and take one line. */
function* unusedFiles(source: Source, format: Format, reasons: Map<SourceFile, string>): Generator<Warning> {
  const own: string[] = [];
  for (const file of source.files.filter(({ used }) => !used)) {
    const setAside = setAsideAs(file, source);
    if (format.ownFiles?.test(file.path) ?? setAside?.includes("own folder")) own.push(file.path);
    else yield skipped(file.path, setAside ? `it is ${setAside}` : (reasons.get(file) ?? whyUnused(file)));
  }
  const [first, ...more] = own;
  if (first)
    yield more.length > 0
      ? skipped(
          `${first} and ${counted(more.length, "other file")}`,
          "they are the app’s own, or repeat what was read",
        )
      : skipped(first, "it is the app’s own, or repeats what was read");
}

function whyUnused(file: SourceFile): string {
  if (/\d{4}-\d\d-\d\d[^/]*\.md$/.test(file.path)) return "the date in its name does not exist";
  if (/\.(md|markdown|txt)$/i.test(file.path))
    return "it is not a note, or has no date in its name or its front matter";
  if (/\.(json|xml|html?|csv)$/i.test(file.path))
    return "it is in no format that is known, and no entry refers to it";
  return `no entry refers to it${isPacked(file) ? ". If it holds entries, import it by itself" : ""}`;
}
