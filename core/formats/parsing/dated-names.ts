// The day that a note's name gives it. A name never makes a file a note.
import { stemOf } from "../source";
import { looksLikeDate, monthOf, parseClock } from "./dates";

export interface DatedName {
  /** As it is written, or empty. */
  date: string;
  time?: string;
  title: string;
  /** Whether the date is all in a folder's name, and so may be only when that was made. */
  isOfFolder?: boolean;
}

const ORDINAL = "(?:st|nd|rd|th)?";
const DAYS = [
  String.raw`\d{4}[-_. ]\p{L}{3,}[-_. ]\d{1,2}`,
  String.raw`\d{4}[-_.]\d{1,2}[-_.]\d{1,2}`,
  String.raw`\d{4} \d\d \d\d`,
  String.raw`\d{4}[年년] ?\d{1,2}[月월] ?\d{1,2}[日일]`,
  String.raw`\d{1,2}[-_.]\d{1,2}[-_.]\d{4}`,
  String.raw`(?:1[6-9]|20)\d{6}`,
  String.raw`\d{1,2}${ORDINAL}\.?[-_ ]?(?:of |de )?\p{L}{3,}[.,]?[-_ ]?(?:de )?\d{4}`,
  String.raw`(?<!\p{L})\p{L}{3,}\.?[-_ ]\d{1,2}${ORDINAL},?[-_ ]\d{4}`,
];
const CLOCK = String.raw`(?:(?: at |[ T_-])?(\d\d[-:._h]\d\d|(?<! )\d{4})(?:[-:._]?\d\d)?(?: ?([AP]M)\b)?)?`;
const DATE_IN_NAME = new RegExp(String.raw`(?<!\d)(?=((${DAYS.join("|")})${CLOCK})(?!\d))`, "giu");
/** Memos wrote these in 2024. A colon may not have survived the file system. */
const MEMO =
  /^(\d{4}-\d\d-\d\dT\d\d)\D(\d\d)\D(\d\d)(Z|[+-]\d\d)\D?(\d\d)?-\w+-(?:PRIVATE|PROTECTED|PUBLIC)$/;
const WEEKDAY = /(mon|tues|wednes|thurs|fri|satur|sun)day|\(?(mon|tue|wed|thu|fri|sat|sun)\)?/;
const ONLY_WEEKDAY = new RegExp(`^(${WEEKDAY.source})$`, "i");
const OF_ITS_FOLDER = /^(index|text|entry|note)$/i;
const NONE = { date: "", title: "" };

/** `root` is the folder that all the files are in. */
export function datedName(file: string, root: string): DatedName {
  const stem = stemOf(file).slice(0, 300);
  const [, hour, minute, second, zone = "", zoneMinutes = ""] = MEMO.exec(stem) ?? [];
  if (hour) return { date: `${[hour, minute, second].join(":")}${zone}${zoneMinutes}`, title: "" };
  const folders = file
    .split("/")
    .slice(-4, -1)
    .map((name) => name.slice(0, 300));
  const named = dateIn(stem) ?? withFolders(stem, folders);
  if (named) return named;

  const isShared = file.lastIndexOf("/") < root.length;
  const folder = (folders.at(-1) ?? "").replace(/\.textbundle$/i, "");
  const own = /^\d/.test(folder) || OF_ITS_FOLDER.test(stem) ? dateIn(folder) : undefined;
  if (own && OF_ITS_FOLDER.test(stem)) return own;
  const [year = "", month = "", day = ""] = folders;
  const around = own ?? withFolders(day, [year, month]);
  return around && !isShared ? { ...around, title: stem, isOfFolder: true } : NONE;
}

function dateIn(name: string): DatedName | undefined {
  for (const [, found = "", date = "", clock = "", half = ""] of name.matchAll(DATE_IN_NAME)) {
    const spaced = date.replace(/^(\d{4}) (\d\d) /, "$1-$2-");
    if (!looksLikeDate(spaced)) continue;
    const time = parseClock(clock.replace(/^(\d\d)\D?/, "$1:") + half);
    return { date: spaced, time, title: titleOf(name.replace(time ? found : date, " ")) };
  }
  return undefined;
}

/** Such as `2024/03/05`, `2024/03-March/05-Tuesday`, `2024-03/05` or `2024/March 5`. */
function withFolders(stem: string, folders: string[]): DatedName | undefined {
  const year = folders.map((name) => /(?<!\d)(1[6-9]|20)\d\d(?!\d)/.exec(name)?.[0]).findLast(Boolean);
  if (!year) return undefined;
  const month = monthIn((folders.at(-1) ?? "").replace(year, ""));
  const [, first = "", second = "", rest = ""] =
    /^(\d{1,2}|\p{L}{3,})(?:st|nd|rd|th)?\.?[-_. ](\d{1,2}|\p{L}{3,})(?:st|nd|rd|th)?(?![\p{L}\d])(.*)$/u.exec(
      stem,
    ) ?? [];
  const [ownMonth, ownDay] = monthOf(second) ? [monthOf(second), first] : [monthIn(first), second];
  // Under a month, "03-05" may also be the third at five.
  const hasMonth = ownMonth && /^\d/.test(ownDay) && (month ?? ownMonth) === ownMonth;
  if (hasMonth && folders.some((name) => name.startsWith(year)))
    return dateIn(`${year}-${ownMonth}-${ownDay}${rest}`);
  const [, day, more = ""] = /^(\d{1,2})(?:st|nd|rd|th|日)?(?![\p{L}\d])(.*)$/u.exec(stem) ?? [];
  return month && day ? dateIn(`${year}-${month}-${day}${more}`) : undefined;
}

function monthIn(name: string): number | undefined {
  const parts = name.match(/\p{L}{3,}|\d+/gu) ?? [];
  const months = new Set(parts.map((part) => monthOf(part) ?? Number(part)));
  const [month = 0] = months;
  return months.size === 1 && month >= 1 && month <= 12 ? month : undefined;
}

function titleOf(rest: string): string {
  const title = rest.replace(/^[\s_,–-]+|(?<![\s_,–-])[\s_,–-]+$/g, "");
  return ONLY_WEEKDAY.test(title) ? "" : title;
}
