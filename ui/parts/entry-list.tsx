import type { ListedEntry } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import { previewOf } from "@/core/diary/preview";
import type { User } from "@/core/diary/user";
import { truncate } from "@/core/text/plain";
import { formatMonth, formatTime } from "@/core/time/dates";
import type { ReactNode } from "react";
import { Link } from "../navigation";
import { addressOf } from "../navigation/address";
import { filtersOfMonth, type Filters } from "../navigation/filters";
import { ByMonth } from "./by-month";
import { EntryRows, type Row } from "./entry-rows";

const TAGS_SHOWN = 4;
/** More characters than two lines hold at the widest. */
const TWO_LINES = 180;

interface Props {
  user: Pick<User, "hour12">;
  entries: ListedEntry[];
  journals: Journal[];
  /** Those that made the list. */
  filters: Filters;
  headingOf?: (date: string) => string;
  /** Gives each row a box, for a `Selection` around the list. */
  isSelecting?: boolean;
  currentId?: string;
  /** Whether each month leads to reading it through. */
  isReadable?: boolean;
}

export function EntryList({ user, entries, headingOf, isReadable, ...rest }: Props): ReactNode {
  return (
    <ByMonth items={entries} headingOf={headingOf} besideHeading={isReadable ? readLink : undefined}>
      {(ofMonth) => (
        <EntryRows rowsJson={JSON.stringify(ofMonth.map((entry) => rowOf(user, entry)))} {...rest} />
      )}
    </ByMonth>
  );

  function readLink(date: string): ReactNode {
    const href = addressOf("/read", { ...rest.filters, ...filtersOfMonth(date.slice(0, 7)) });
    return (
      <Link href={href} aria-label={`Read ${formatMonth(date)}`}>
        Read
      </Link>
    );
  }
}

/** Each row is sent a second time as data, so it leaves out what it would not show. */
function rowOf({ hour12 }: Props["user"], entry: ListedEntry): Row {
  const { id, date, time, journalId, mood, starred, tags, photos } = entry;
  const { heading, text, headingMatches, textMatches } = previewOf(entry);
  const row: Row = { id, date, time: formatTime(time, hour12), journalId, heading, text };
  if (headingMatches.length > 0) row.headingMatches = headingMatches;
  if (textMatches.length > 0) row.textMatches = textMatches;
  else row.text = truncate(text, TWO_LINES);
  if (entry.match && entry.place) row.place = entry.place;
  if (mood) row.mood = mood;
  if (starred) row.starred = starred;
  if (tags.length > 0) row.tags = tags.slice(0, TAGS_SHOWN);
  if (photos[0]) row.photoId = photos[0].id;
  return row;
}
