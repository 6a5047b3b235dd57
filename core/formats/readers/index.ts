import { MANIFEST } from "../archive-format";
import { Unreadable } from "../files/unreadable";
import { skipped, type Context, type Format, type ImportRecord } from "../record";
import type { Source, SourceFile, TextFile } from "../source";
import { archive } from "./archive";
import { csv, daylio } from "./csv";
import { dayOne } from "./day-one";
import { enex } from "./enex";
import { journey } from "./journey";
import { jrnlJson, jrnlText } from "./jrnl";
import { markdown } from "./markdown";

/** The surer a format's signs, the earlier it is asked. */
const FORMATS = [archive, dayOne, journey, jrnlJson, enex, jrnlText, daylio, csv, markdown];
const FILES_SAMPLED = 300;

const MEDIA =
  /\.(jpe?g|png|gif|webp|hei[cf]|tiff?|bmp|svg|mp[34]|m4[av]|mov|aac|wav|ogg|webm|pdf|zip|docx?|xlsx?|base|canvas)$/i;
const IN_HIDDEN_FOLDER = /(^|\/)\.[^./][^/]*\//;

const UNKNOWN_FORMAT =
  "is not a diary that Commonplace can read. It reads Day One, Journey, Daylio, jrnl, dated Markdown notes, " +
  "Evernote, CSV with a date and a text column, and its own archive";

/** The name of the format that most of the files are in. */
export async function recognise(source: Source): Promise<string> {
  const candidates = source.files.filter((file) => mayHoldEntries(file, source));
  const step = Math.ceil(candidates.length / FILES_SAMPLED);
  const votes = new Map<string, number>();
  let refusal: Unreadable | undefined;
  for (const [index, file] of candidates.entries()) {
    if (index % step !== 0 && !file.path.endsWith(MANIFEST)) continue;
    try {
      const format = formatOf(await file.asText());
      if (format === archive) return format.name;
      if (format) votes.set(format.name, (votes.get(format.name) ?? 0) + 1);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      refusal ??= error;
    }
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1]);
  if (winner) return winner[0];
  throw refusal && (!source.isArchive || refusal.message.includes("damaged"))
    ? refusal
    : new Unreadable(UNKNOWN_FORMAT);
}

/** Every record of the files that are in this format, and then a warning for each file that was of no use. */
export async function* readRecords(formatName: string, context: Context): AsyncGenerator<ImportRecord> {
  const { source } = context;
  const reasons = new Map<SourceFile, string>();
  for (const file of source.files) {
    if (!mayHoldEntries(file, source) || (formatName === archive.name && !file.path.endsWith(MANIFEST)))
      continue;
    const prefix = source.isArchive && formatName !== archive.name ? file.path : "";
    try {
      const text = await file.asText();
      const format = formatOf(text);
      if (format?.name !== formatName) {
        if (format)
          reasons.set(file, `it is ${format.name} and the rest is ${formatName}. Import it by itself`);
        continue;
      }
      file.used = true;
      for await (const record of format.read(text, context)) yield placed(record, prefix, file);
    } catch (error) {
      // One bad file among many fails no other.
      if (!(error instanceof Unreadable) || !prefix) throw error;
      if (file.used) yield skipped(file.path, `it ${error.message}`);
      else reasons.set(file, `it ${error.message}`);
    }
  }
  for (const file of source.files)
    if (!file.used && !/(^|\/)\.obsidian\//.test(file.path))
      yield skipped(file.path, reasons.get(file) ?? whyUnused(file));
}

function formatOf(file: TextFile): Format | undefined {
  if (/\.(md|markdown)$/i.test(file.path) && markdown.recognises(file)) return markdown;
  return FORMATS.find((format) => format.recognises(file));
}

function mayHoldEntries({ path }: SourceFile, source: Source): boolean {
  return !source.isArchive || !(MEDIA.test(path) || IN_HIDDEN_FOLDER.test(path));
}

/** Puts the file's name before a record's place in it, and notes which files the record uses. */
function placed(record: ImportRecord, prefix: string, file: SourceFile): ImportRecord {
  const within = (where: string): string => [prefix, where].filter(Boolean).join(", ") || file.path;
  if (record.kind === "warning") return { ...record, text: record.text.replace(/^[^:]*/, within) };
  if (record.kind === "entry")
    for (const media of record.media ?? []) Object.assign(media.file ?? {}, { used: true });
  return { ...record, where: within(record.where) };
}

function whyUnused({ path }: SourceFile): string {
  if (IN_HIDDEN_FOLDER.test(path)) return "it is in a hidden folder";
  if (/(^|\/)_?templates?\//i.test(path)) return "it is a template";
  if (/\d{4}-\d\d-\d\d[^/]*\.md$/.test(path)) return "the date in its name does not exist";
  return /\.(md|markdown|txt)$/i.test(path)
    ? "it has no date in its name or its front matter"
    : "no entry refers to it";
}
