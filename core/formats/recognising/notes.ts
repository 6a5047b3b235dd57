// Whether a text is a note of one day, or holds many.
import { headingDate, isYearOrMonth, lineDate, yearlessDate } from "../parsing/dated-lines";
import { datedName } from "../parsing/dated-names";
import { looksLikeDate, parseWhen } from "../parsing/dates";
import { keyedFields, splitFrontMatter, textOfField } from "../parsing/front-matter";
import type { Source, TextFile } from "../source";

/** An `outline` is a note of Logseq's. The other two have a heading or a bare line for each day. */
type Kind = "note" | "outline" | "headings" | "lines";

export const DATE_FIELDS = ["date", "created", "creationdate", "datecreated", "createdat"];

const NOTE_NAME = /\.(md|markdown|mdown|mdx|txt|text|org|rst|wiki)$|(^|\/)[^.]*$|\.\d+( [^./]*)?$/i;
/** A date that comes later than this is one that a book or a letter mentions. */
const LONGEST_PREAMBLE = 20;

const kinds = new WeakMap<TextFile, Kind | undefined>();

/** Among other notes, one that is named as Markdown is that, though it may open like a table or a log. */
export function isAmongNotes(file: TextFile, source: Source): boolean {
  return source.files.length > 1 && isMarkdownName(file) && Boolean(kindOfNote(file, source));
}

export function isMarkdownName({ path }: TextFile): boolean {
  return /\.(md|markdown)$/i.test(path);
}

export function isMarkupOrData(file: TextFile): boolean {
  const opening = file.opening.trimStart();
  if (
    /^(<!doctype|<html|<\?xml|<svg|(\[\s*)?\{\s*"[^"\n]*"\s*:|BEGIN:V|-----BEGIN |age-encryption\.org|U2FsdGVkX1)/i.test(
      opening,
    )
  )
    return true;
  return (
    !isMarkdownName(file) &&
    /^(<[a-z!][^<>]*>|\{|\[\s*[[{"]\s*["\d{[])/i.test(opening) &&
    !/^\{\{/.test(opening)
  );
}

export function kindOfNote(file: TextFile, source: Source): Kind | undefined {
  if (!kinds.has(file)) kinds.set(file, isMarkupOrData(file) ? undefined : kindOf(file, source));
  return kinds.get(file);
}

function kindOf(file: TextFile, source: Source): Kind | undefined {
  const { fields, body } = splitFrontMatter(file.opening);
  const keyed = keyedFields(Object.entries(fields));
  const name = NOTE_NAME.test(file.path) ? datedName(file.path, source.root) : undefined;
  const stated = DATE_FIELDS.map((one) => textOfField(keyed[one]?.value).replace(/^\[\[|\]\]$/g, "")).find(
    looksLikeDate,
  );
  if (stated && keyed.date) return "note";
  const ownDate = stated ?? name?.date;
  const lines = body.split("\n").filter((line) => line.trim());
  const [headings, bare] = [lines.map((line) => headingDate(line)?.date), lines.map(lineDate)];
  const [kind, dates] = headings.some(Boolean)
    ? (["headings", headings] as const)
    : (["lines", bare] as const);
  const [first, found] = [dates.findIndex(Boolean), dates.filter((date) => date !== undefined)];

  if (!ownDate) {
    if (kind === "headings") return kind;
    const yearless = lines.filter(yearlessDate).length;
    if (first < 0)
      return yearless > 1 && lines.slice(0, 3).some((line) => isYearOrMonth(line) && /\d/.test(line))
        ? kind
        : undefined;
    return first < (found.length + yearless > 1 ? LONGEST_PREAMBLE : 2) ? kind : undefined;
  }

  // The date of a file of many days, as in "Diary 2020-09-30", is only when it was saved.
  const others = new Set(
    found.map((date) => daysOf(date)[0]).filter((day) => !daysOf(ownDate).includes(day)),
  );
  const isDaily = Boolean(name?.date) && !name?.title && source.files.length > 1;
  const opensWithDate =
    lines.slice(0, first).every((line) => line.startsWith("#")) || (kind === "lines" && first < 2);
  const isMany = opensWithDate
    ? others.size >= (stated || (kind === "headings" && found.length < 2) ? 2 : 1) &&
      (found.length > 1 || first === 0)
    : others.size > 2 && first < LONGEST_PREAMBLE && Boolean(name?.title);
  if (isMany && !isDaily) return kind;
  return !stated && isLogseq(file, source) ? "outline" : "note";
}

/** Read either way. */
function daysOf(written: string): (string | undefined)[] {
  return (["dmy", "mdy"] as const).flatMap((order) => {
    const when = parseWhen(written, order);
    return when ? ("date" in when ? when.date : when.instant.toISOString().slice(0, 10)) : [];
  });
}

function isLogseq(file: TextFile, source: Source): boolean {
  const isInGraph = source.memo("logseq", () =>
    source.files.some(({ path }) => /(^|\/)logseq\/config\.edn$/i.test(path)),
  );
  const hasItsName = /(^|\/)\d{4}_\d\d_\d\d\.md$/i.test(file.path);
  return isMarkdownName(file) && (isInGraph || (hasItsName && /^(-(\s|$)|[\w-]+:: )/.test(file.opening)));
}
