// Cuts a long text or a document before each line that is only a date.
import { truncate } from "../../text/plain";
import { BEFORE_FIRST_DATE, ONLY_A_DATE, skipped, type DateOrder, type Warning, type When } from "../record";
import { headingDate, isYearOrMonth, lineDate, yearlessDate } from "./dated-lines";
import { dateReader, looksLikeDate, monthOf, parseWhen } from "./dates";
import { checkRecordSize } from "./limits";

export interface Day<Line> {
  kind: "day";
  where: string;
  when: When;
  title?: string;
  lines: Line[];
  warnings: string[];
}

interface Document<Line> {
  /** From the start, each time that it is called. */
  lines: () => AsyncIterable<Line[]>;
  wordsOf: (line: Line) => string;
  /** A heading may have a title after its date. */
  isHeading?: (line: Line) => boolean;
  /** What the report calls one. */
  unit: string;
}

type Open<Line> = Omit<Day<Line>, "when"> & { when?: When };

const HALF_A_YEAR_MS = 182 * 86_400_000;
/** Among dates that are written out, this is the number of a version or a section. */
const LIKE_A_VERSION = /^\d{1,2}\.\d{1,2}\.\d{1,2}$/;
const LIKE_A_DATE =
  /^\W{0,4}(\d{1,2}[./-]\d{1,2}[./-]\d{4}|\d{4}-\d\d-\d\d|\d{1,2}\.? \p{L}{3,10} \d{4}|\p{L}{3,10} \d{1,2}, \d{4})\W{0,4}$/u;

export async function* daysOf<Line>(
  { lines, wordsOf, isHeading, unit }: Document<Line>,
  dateOrder: DateOrder | undefined,
): AsyncGenerator<Day<Line> | Warning> {
  function dateFinder(): (line: Line) => { date: string; title?: string } | undefined {
    let areSpelled = false;
    return (line) => {
      const date = lineDate(wordsOf(line));
      const found = date ? { date } : isHeading?.(line) ? headingDate(`# ${wordsOf(line)}`) : undefined;
      if (!found || (areSpelled && LIKE_A_VERSION.test(found.date))) return undefined;
      areSpelled = /\p{L}{3}|\d{4}/u.test(found.date);
      return found;
    };
  }
  const readDate = dateReader(dateOrder, async function* () {
    const find = dateFinder();
    for await (const batch of lines()) yield* batch.flatMap((line) => find(line)?.date ?? []);
  });
  const dateOf = dateFinder();
  /** Whether the days have so far run forwards, as 1, or backwards. */
  let direction = 0;
  let day: Open<Line> = { kind: "day", where: `${unit} 1`, lines: [], warnings: [] };
  let [number, size] = [0, 0];

  for await (const batch of lines())
    for (const line of batch) {
      number++;
      const words = wordsOf(line);
      const [{ date: full, title } = {}, yearless] = [dateOf(line), yearlessDate(words)];
      const year = yearless && !full ? yearAbove(day.lines, wordsOf) : undefined;
      const when = full ? await readDate(full) : yearless && withYear(yearless, year, day.when);
      if (when) {
        const step = day.when ? Math.sign(instantOf(when).getTime() - instantOf(day.when).getTime()) : 0;
        const isTurn = step * direction < 0;
        if (isTurn)
          day.warnings.push("its date is out of order, and may be one that the entry above only mentions");
        direction = isTurn ? 0 : step || direction;
        yield* finished(day, wordsOf, when);
        const warnings =
          (full ?? year) ? [] : ["its date has no year, so that of the entry before it is carried on"];
        [day, size] = [{ kind: "day", where: `${unit} ${number}`, when, title, lines: [], warnings }, 0];
        continue;
      }
      day.lines.push(line);
      checkRecordSize((size += words.length + 1));
      if (
        full ||
        lineDate(words) ||
        LIKE_A_DATE.test(words) ||
        looksLikeDate(/^(.{6,50}?)(?: [-–—|] |: )/.exec(words)?.[1] ?? "")
      )
        day.warnings.push(
          `“${truncate(words.trim(), 60)}” opens no day, so what is under it stays in this entry`,
        );
    }
  yield* finished(day, wordsOf);
}

/** Without the rules around it, and the year or month that stands above the next day. */
function* finished<Line>(
  day: Open<Line>,
  wordsOf: (line: Line) => string,
  next?: When,
): Generator<Day<Line> | Warning> {
  const { when, where, lines } = day;
  const first = lines.findIndex((line) => !isFiller(wordsOf(line)));
  const last = lines.findLastIndex(
    (line) => !isFiller(wordsOf(line)) && !(next && isHeadingFor(wordsOf(line), next)),
  );
  if (when)
    yield last < 0 ? skipped(where, ONLY_A_DATE) : { ...day, when, lines: lines.slice(first, last + 1) };
  else if (last >= 0) yield skipped(where, BEFORE_FIRST_DATE);
}

function isFiller(words: string): boolean {
  return /^([-=_*~]{3,})?$/.test(words.trim());
}

function isHeadingFor(words: string, when: When): boolean {
  const day = instantOf(when);
  const fits = (part: string): boolean =>
    Number(part) === day.getUTCFullYear() || monthOf(part) === day.getUTCMonth() + 1;
  return isYearOrMonth(words) && Boolean(words.match(/\p{L}+|\d+/gu)?.every(fits));
}

function yearAbove<Line>(lines: Line[], wordsOf: (line: Line) => string): string | undefined {
  const last = lines.findLastIndex((line) => !isFiller(wordsOf(line)) && !isYearOrMonth(wordsOf(line)));
  return /\d{4}/.exec(
    lines
      .slice(last + 1)
      .map(wordsOf)
      .join(" "),
  )?.[0];
}

function withYear(written: string, stated: string | undefined, before: When | undefined): When | undefined {
  if (stated) return parseWhen(`${written} ${stated}`, "dmy");
  if (!before) return undefined;
  const year = instantOf(before).getUTCFullYear();
  const when = parseWhen(`${written} ${year}`, "dmy");
  const goesOn = when && instantOf(when).getTime() > instantOf(before).getTime() - HALF_A_YEAR_MS;
  return goesOn ? when : parseWhen(`${written} ${year + 1}`, "dmy");
}

function instantOf(when: When): Date {
  return "date" in when ? new Date(when.date) : when.instant;
}
