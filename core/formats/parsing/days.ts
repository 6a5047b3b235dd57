// Cuts a long text or a document before each line that is only a date.
import { skipped, type DateOrder, type Warning, type When } from "../record";
import { isYearOrMonth, lineDate, yearlessDate } from "./dated-lines";
import { dateReader, looksLikeDate, parseWhen } from "./dates";
import { checkRecordSize } from "./limits";

export interface Day<Line> {
  kind: "day";
  where: string;
  when: When;
  lines: Line[];
  warnings: string[];
}

interface Document<Line> {
  /** From the start, each time that it is called. */
  lines: () => AsyncIterable<Line[]>;
  wordsOf: (line: Line) => string;
  /** What the report calls one. */
  unit: string;
}

const HALF_A_YEAR_MS = 182 * 86_400_000;
const RULE = /^\s*[-=_*~]{3,}\s*$/;
const LIKE_A_DATE =
  /^\W{0,4}(\d{1,2}[./-]\d{1,2}[./-]\d{4}|\d{4}-\d\d-\d\d|\d{1,2}\.? \p{L}{3,10} \d{4}|\p{L}{3,10} \d{1,2}, \d{4})\W{0,4}$/u;

export async function* daysOf<Line>(
  { lines, wordsOf, unit }: Document<Line>,
  dateOrder: DateOrder | undefined,
): AsyncGenerator<Day<Line> | Warning> {
  const readDate = dateReader(dateOrder, async function* () {
    for await (const batch of lines()) yield* batch.flatMap((line) => lineDate(wordsOf(line)) ?? []);
  });
  let day: Omit<Day<Line>, "when"> & { when?: When } = {
    kind: "day",
    where: `${unit} 1`,
    lines: [],
    warnings: [],
  };
  let [number, size] = [0, 0];

  const isFiller = (line: Line): boolean => !wordsOf(line).trim() || RULE.test(wordsOf(line));
  /** Takes off what stands above the next date and is none of this day's. Gives the year, if that is among it. */
  function takeHeadings(): string | undefined {
    let year: string | undefined;
    for (let last = day.lines.at(-1); last !== undefined; last = day.lines.at(-1)) {
      const isApart = day.lines.length < 2 || isFiller(day.lines.at(-2) as Line) || unit !== "line";
      if (!isFiller(last) && !(isApart && isYearOrMonth(wordsOf(last)))) break;
      year ??= /\d{4}/.exec(wordsOf(last))?.[0];
      day.lines.pop();
    }
    return year;
  }
  function* finish(): Generator<Day<Line> | Warning> {
    const { when, where } = day;
    const first = day.lines.findIndex((line) => !isFiller(line));
    if (when)
      yield first < 0
        ? skipped(where, "it has a date and nothing else")
        : { ...day, when, lines: day.lines.slice(first) };
    else if (first >= 0) yield skipped(where, "it comes before the first date");
  }

  for await (const batch of lines())
    for (const line of batch) {
      number++;
      const words = wordsOf(line);
      const [full, yearless] = [lineDate(words), yearlessDate(words)];
      const year = (full ?? yearless) ? takeHeadings() : undefined;
      const when = full ? await readDate(full) : yearless ? withYear(yearless, year, day.when) : undefined;
      if (when) {
        yield* finish();
        const warnings =
          full || year ? [] : ["its date has no year, so that of the entry before it is carried on"];
        [day, size] = [{ kind: "day", where: `${unit} ${number}`, when, lines: [], warnings }, 0];
        continue;
      }
      day.lines.push(line);
      checkRecordSize((size += words.length + 1));
      if (
        full ||
        LIKE_A_DATE.test(words) ||
        looksLikeDate(/^(.{6,50}?)(?: [-–—|] |: )/.exec(words)?.[1] ?? "")
      )
        day.warnings.push(
          `${unit} ${number} is not just a real date, so what is under it stays in this entry`,
        );
    }
  yield* finish();
}

function withYear(written: string, stated: string | undefined, before: When | undefined): When | undefined {
  if (stated) return parseWhen(`${written} ${stated}`, "dmy");
  if (!before) return undefined;
  const timeOf = (when: When): number => ("date" in when ? new Date(when.date) : when.instant).getTime();
  const year = new Date(timeOf(before)).getUTCFullYear();
  const when = parseWhen(`${written} ${year}`, "dmy");
  return when && timeOf(when) > timeOf(before) - HALF_A_YEAR_MS
    ? when
    : parseWhen(`${written} ${year + 1}`, "dmy");
}
