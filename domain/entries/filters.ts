import { anniversariesOf, type FactFilters } from "@/core/diary/filters";
import type { Bounds } from "@/core/diary/map";
import { isId } from "@/core/input/ids";
import { keyOf } from "@/core/text/tags";
import { entries } from "@/db/schema/entries";
import type { Scope } from "@/db/transaction";
import { and, eq, gte, lte, sql, type Placeholder, type SQL } from "drizzle-orm";
import { liveEntries } from "./entry";

/** `findEntries` and `allMatching` add the search. */
export function matching(scope: Scope, filters: FactFilters): SQL | undefined {
  const { from, to, journal, tag, mood, starred, photo, book, linksTo, anniversary, place, within } = filters;
  const owner = sql`user_id = ${scope.userId}`;
  const hasPhoto = sql`exists (select from entry_photos where entry_id = entries.id and placement <> 'removed')`;
  return and(
    liveEntries(scope),
    from ? gte(entries.date, from) : undefined,
    to ? lte(entries.date, to) : undefined,
    journal
      ? isId(journal)
        ? eq(entries.journalId, journal)
        : sql`journal_id = (select id from journals where ${owner} and key = ${keyOf(journal)})`
      : undefined,
    tag
      ? sql`entries.id in (
          select entry_id from entry_tags where tag_id = (select id from tags where ${owner} and key = ${tag}))`
      : undefined,
    mood ? eq(entries.mood, mood) : undefined,
    starred === undefined ? undefined : eq(entries.starred, starred),
    photo === undefined ? undefined : photo ? hasPhoto : sql`not ${hasPhoto}`,
    book ? quoting(book) : undefined,
    linksTo ? linkingTo(linksTo) : undefined,
    anniversary ? onDaysBefore(anniversariesOf(anniversary), yearStartOf(anniversary)) : undefined,
    place || within ? sql`place is not null` : undefined,
    place ? eq(entries.placeName, place) : undefined,
    within && inside(within),
  );
}

export function quoting(book: string | Placeholder): SQL {
  return sql`entries.id = any(array(select entry_id from quotations where book_id = ${book}))`;
}

export function linkingTo(entry: string | Placeholder): SQL {
  return sql`entries.id = any(array(select entry_id from entry_links where target_id = ${entry}))`;
}

export function onDaysBefore(monthDays: number[] | Placeholder, date: string | Placeholder): SQL {
  const days = Array.isArray(monthDays) ? sql.param(monthDays) : monthDays;
  return sql`month_day = any(${days}::smallint[]) and entries.date < ${date}`;
}

export function yearStartOf(date: string): string {
  return `${date.slice(0, 4)}-01-01`;
}

function inside([south, west, north, east]: Bounds): SQL {
  return sql`latitude between ${south} and ${north}
    and (longitude >= ${west} ${west > east ? sql`or` : sql`and`} longitude <= ${east})`;
}
