// Makes a record fit our limits, and says wherever that changes it.
import type { Place } from "../diary/entry";
import { MOST_TAGS } from "../diary/entry-input";
import { dateField, NAME_LIMIT } from "../input/fields";
import { characterCount, storable, truncate } from "../text/plain";
import { distinctNames } from "../text/tags";
import { isTimeZone, wallClockIn } from "../time/zones";
import type { EntryRecord } from "./record";

export const TIME_WHEN_NONE = "12:00";
const MOST_DETAILS = 100;
const DETAIL_LENGTH = 2000;

export interface Fitted {
  date: string;
  time: string;
  timeZone: string;
  title: string;
  content: string;
  journal: string;
  pickedTags: string[];
  mood: string | null;
  starred: boolean;
  place: Place | null;
  details: Record<string, string> | null;
}

/** Nothing, if its date is none that we can keep. The content still has its markers. */
export function fitToLimits(
  record: EntryRecord,
  chosenZone: string,
  warn: (text: string) => void,
): Fitted | undefined {
  const zone = record.timeZone?.trim() ?? "";
  const timeZone = isTimeZone(zone) ? zone : chosenZone;
  if (zone && zone !== timeZone) warn(`“${zone.slice(0, 60)}” is not a time zone, so ${chosenZone} is used`);
  const { when } = record;
  const year = "instant" in when ? when.instant.getUTCFullYear() : 2000;
  if (!(year > 1 && year < 9999)) return undefined;
  const { date, time = TIME_WHEN_NONE } = "instant" in when ? wallClockIn(timeZone, when.instant) : when;
  if (!dateField.safeParse(date).success || !/^([01]\d|2[0-3]):[0-5]\d$/.test(time)) return undefined;

  const name = (what: string, text = ""): string => {
    if (characterCount(lineOf(text)) <= NAME_LIMIT) return lineOf(text);
    warn(`its ${what} is cut to ${NAME_LIMIT} characters`);
    return truncate(lineOf(text), NAME_LIMIT - 1);
  };
  const tags = distinctNames(
    // In our own exports, a sign is part of the name.
    (record.tags ?? [])
      .map((tag) => name("tag", tag).replace(/^#(?=\S)/, record.own ? "#" : ""))
      .filter(Boolean),
  );
  if (tags.some((tag) => /[,，、]/.test(tag))) warn("a tag cannot have a comma, so it has a space there");
  if (tags.length > MOST_TAGS)
    warn(`it keeps ${MOST_TAGS} tags, and not ${tags.slice(MOST_TAGS).join(", ")}`);

  // What is too long for its field goes into the text.
  const title = lineOf(record.title ?? "");
  const titleFits = characterCount(title) <= NAME_LIMIT;
  const facts = Object.entries(record.details ?? {})
    .map(([label, value]) => [lineOf(label), storable(value).trim()] as const)
    .filter(([, value]) => value);
  const kept = new Set(facts.filter((fact) => fact.join("").length <= DETAIL_LENGTH).slice(0, MOST_DETAILS));
  const overflow = facts.filter((fact) => !kept.has(fact)).map((fact) => fact.join(": "));
  const place = { ...record.place, name: name("place", record.place?.name) || undefined };

  return {
    date,
    time,
    timeZone,
    title: titleFits ? title : "",
    content: [titleFits ? "" : title, record.content.toWellFormed(), ...overflow]
      .filter(Boolean)
      .join("\n\n"),
    journal: name("journal", record.journal),
    pickedTags: distinctNames(
      tags.slice(0, MOST_TAGS).map((tag) => tag.replace(/ *[,，、]+ */g, " ").trim()),
    ).filter(Boolean),
    mood: name("mood", record.mood) || null,
    starred: record.starred ?? false,
    place: (place.name ?? place.latitude) === undefined ? null : place,
    details: kept.size > 0 ? Object.fromEntries(kept) : null,
  };
}

function lineOf(text: string): string {
  return storable(text)
    .replace(/[\r\n]+/g, " ")
    .trim();
}
