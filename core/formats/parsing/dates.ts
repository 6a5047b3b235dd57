import { AmbiguousDate, type DateOrder, type When } from "../record";

const LANGUAGES = ["en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "ru"];
const SPREADSHEET_EPOCH = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;

const MONTHS = namesOf(12, (index) => Date.UTC(2001, index), "month").set("sept", 8);
const WEEKDAYS = namesOf(7, (index) => Date.UTC(2001, 0, index + 1), "weekday");

const CLOCK = String.raw`(\d{1,2})(?:[:h.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?)?\s*(?:([ap])\.? ?m\.?|uhr)?`;
const ONLY_CLOCK = new RegExp(`^${CLOCK}$`, "i");
const DATE_AND_CLOCK = new RegExp(
  String.raw`^(.*?[\p{L}\d.])(?:,? (?:at |um |à |a las |às |alle |om |kl\.? |в |- )?|(?<=\d)T)(\d{1,2}(?:[:h.]\d\d[\d:.,]*| ?(?=[ap]\.? ?m))\s*(?:[ap]\.? ?m\.?|uhr)?) ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?$`,
  "iu",
);
const EASTERN_WEEKDAY =
  /\(?(?:[月火水木金土日]曜日?|(?:星期|周|週)[一二三四五六日天]|[월화수목금토일]요일)\)?|\([月火水木金土日월화수목금토일]\)/;
/** In Chinese, Japanese and Korean the half of the day comes before the time. */
const HALF_FIRST = /(午前|午後|上午|下午|早上|凌晨|中午|晚上|오전|오후|\b[AP]M) ?(\d[\d:]*)/;
const YEAR_FIRST = /^(\d{4})(?:[-/._年년] ?(\d{1,2})[-/._月월] ?(\d{1,2})[.日일]?|(\d\d)(\d\d))$/;
const YEAR_LAST = /^(\d{1,2})[-/._] ?(\d{1,2})[-/._] ?(\d{4}|\d\d)$/;

/** `HH:MM` from a time as people write it. */
export function parseClock(written: string): string | undefined {
  const [, hours, minutes, , half] = ONLY_CLOCK.exec(tidy(written)) ?? [];
  if (!hours || !(minutes ?? half) || Number(minutes) > 59 || Number(hours) > (half ? 12 : 23))
    return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return `${pad(hour)}:${minutes ?? "00"}`;
}

/** A date, perhaps with a time. One in UTC is a moment; one with any other offset is the writer's own clock. */
export function parseWhen(written: string, order: DateOrder): When | undefined {
  const text = tidy(written.trim().slice(0, 200)).replace(/^(\d{8}T\d\d)(\d\d)(\d\d)/, "$1:$2:$3");
  if (text.length > 80 || written.trim().length > 200) return undefined;
  const [, day = text, clock, offset = ""] = DATE_AND_CLOCK.exec(text) ?? [];
  const [date, time] = [parseDay(day, order), clock && parseClock(clock)];
  if (!date || (clock && !time)) {
    const whole = parseDay(text, order);
    return whole ? { date: whole } : undefined;
  }
  return /^(Z|UTC|GMT)$/i.test(offset) ? { instant: new Date(`${date}T${time ?? ""}Z`) } : { date, time };
}

/** A number in a column of dates: a spreadsheet's count of days, or Unix time. */
export function parseNumberAsWhen(written: string): When | undefined {
  const text = tidy(written).replace(",", ".");
  if (/^\d{9,10}$|^\d{12,13}$/.test(text))
    return { instant: new Date(Number(text) * (text.length > 10 ? 1 : 1000)) };
  if (!/^[1-7]\d{4}(\.\d+)?$/.test(text)) return undefined;
  const stamp = new Date(SPREADSHEET_EPOCH + Number(text) * DAY_MS + 500).toISOString();
  return { date: stamp.slice(0, 10), time: text.includes(".") ? stamp.slice(11, 16) : undefined };
}

/** Where a format writes UTC. Another program may give an offset, or leave the Z off. */
export function parseMoment(written = ""): When | undefined {
  const when = parseWhen(written, "dmy");
  const instant = new Date(written.replace(/(T[\d:.]+)$/, "$1Z"));
  return when && /^\d{4}-.*T/.test(written) && instant.getTime() ? { instant } : when;
}

/** From 1, if the word is the name of one. */
export function monthOf(word: string): number | undefined {
  const index = MONTHS.get(word.toLowerCase());
  return index === undefined ? undefined : index + 1;
}

export function looksLikeDate(written: string): boolean {
  return /\p{Nd}/u.test(written) && Boolean(parseWhen(written, "dmy") ?? parseWhen(written, "mdy"));
}

/**
 * Reads the dates of one file, or of one folder's names. The first that could be read either way has all of them
 * looked through, for one that cannot.
 */
export function dateReader(
  given: DateOrder | undefined,
  allDates: () => AsyncIterable<string> | Iterable<string>,
): (written: string) => Promise<When | undefined> {
  let order = given;
  return async (written) => {
    if (order) return parseWhen(written, order);
    const [dayFirst, monthFirst] = [
      parseWhen(written, "dmy"),
      /^\d{4}/.test(written) ? null : parseWhen(written, "mdy"),
    ];
    if (!dayFirst || !monthFirst || JSON.stringify(dayFirst) === JSON.stringify(monthFirst))
      return dayFirst ?? monthFirst ?? undefined;

    const shown = new Set<DateOrder>();
    for await (const other of allDates()) {
      const orders = (["dmy", "mdy"] as const).filter((one) => parseWhen(other, one));
      if (orders.length === 1 && orders[0]) shown.add(orders[0]);
    }
    if (shown.size !== 1) throw new AmbiguousDate(written.trim());
    return parseWhen(written, (order = shown.has("dmy") ? "dmy" : "mdy"));
  };
}

function parseDay(text: string, order: DateOrder): string | undefined {
  const [, year, month, day, tightMonth, tightDay] = YEAR_FIRST.exec(text) ?? [];
  if (year) return dateOf(year, Number(month ?? tightMonth), Number(day ?? tightDay));
  const [, first, second, lastYear] = YEAR_LAST.exec(text) ?? [];
  if (lastYear)
    return dateOf(
      lastYear,
      Number(order === "dmy" ? second : first),
      Number(order === "dmy" ? first : second),
    );

  const parts =
    text
      .toLowerCase()
      .replace(/(?<=\d)(st|nd|rd|th|er)\b/, "")
      .match(/\p{L}+|\d+/gu) ?? [];
  const words = parts.filter((part) => !/^(\d+|de|of|the|den|г|r)$/.test(part));
  const numbers = parts.filter((part) => /^\d/.test(part));
  if (numbers.length === 3 && words.length === 1 && WEEKDAYS.has(words[0] ?? ""))
    return parseDay(text.replace(/[ ,_-]*\p{L}+[ .,_-]*/u, ""), order);
  // "mar" is a Tuesday in Spanish, and a weekday comes first.
  const monthName = words.findLast((word) => MONTHS.has(word)) ?? "";
  const [one = "", other = ""] = numbers;
  if (!monthName || numbers.length !== 2 || words.some((word) => word !== monthName && !WEEKDAYS.has(word)))
    return undefined;
  return one.length === 4
    ? dateOf(one, (MONTHS.get(monthName) ?? 0) + 1, Number(other))
    : dateOf(other, (MONTHS.get(monthName) ?? 0) + 1, Number(one));
}

/** A diary looks back, so a year of two digits is the latest such year that has begun. */
function dateOf(year: string, month: number, day: number): string | undefined {
  const thisYear = new Date().getUTCFullYear() + 1;
  const full = year.length === 2 ? String(thisYear - ((thisYear - Number(year)) % 100)) : year;
  const date = `${full}-${pad(month)}-${pad(day)}`;
  const isReal = full.length === 4 && full !== "0000" && new Date(`${date}T00:00Z`).getUTCDate() === day;
  return isReal ? date : undefined;
}

function namesOf(
  count: number,
  instantOf: (index: number) => number,
  part: "month" | "weekday",
): Map<string, number> {
  const names = new Map<string, number>();
  for (const language of LANGUAGES)
    for (const length of ["long", "short"]) {
      // Beside a day, a month's name may have another ending.
      const day = part === "month" && /pl|ru/.test(language) ? "numeric" : undefined;
      const format = new Intl.DateTimeFormat(language, { [part]: length, day, timeZone: "UTC" });
      for (let index = 0; index < count; index++)
        for (const word of format
          .format(instantOf(index))
          .toLowerCase()
          .match(/\p{L}+/gu) ?? [])
          if (!names.has(word)) names.set(word, index);
    }
  return names;
}

/** Also makes plain the narrow spaces, wide digits and marks of direction that phones and spreadsheets write. */
function tidy(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/[\u200b-\u200f\ufeff]|^'/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .replace(EASTERN_WEEKDAY, " ")
    .replace(
      /(\d)[時时시] ?(\d\d?)[分분]?/,
      (_all, hour: string, minute: string) => `${hour}:${minute.padStart(2, "0")}`,
    )
    .replace(
      HALF_FIRST,
      (_all, half: string, clock: string) => ` ${clock} ${/[後下晚후中P]/.test(half) ? "pm" : "am"}`,
    )
    .replace(/ +/g, " ")
    .trim();
}

function pad(number: number): string {
  return String(number).padStart(2, "0");
}
