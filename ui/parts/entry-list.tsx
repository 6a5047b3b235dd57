import type { ReactNode } from "react";
import type { ListedEntry } from "@/core/diary/entry";
import type { Journal } from "@/core/diary/journal";
import { previewOf } from "@/core/diary/preview";
import type { User } from "@/core/diary/user";
import { truncate } from "@/core/text/plain";
import { formatTime } from "@/core/time/dates";
import { ByMonth } from "./by-month";
import { EntryRows, type Row } from "./entry-rows";

const TAGS_SHOWN = 4;
/** More characters than two lines hold at the widest. */
const TWO_LINES = 180;

interface Props {
  user: User;
  entries: ListedEntry[];
  journals: Journal[];
  headingOf?: (date: string) => string;
}

export function EntryList({ user, entries, journals, headingOf }: Props): ReactNode {
  return (
    <ByMonth items={entries} headingOf={headingOf}>
      {(ofMonth) => <EntryRows rows={ofMonth.map((entry) => rowOf(user, entry))} journals={journals} />}
    </ByMonth>
  );
}

/** Each row is sent a second time as data, so it leaves out what it would not show. */
function rowOf({ hour12 }: User, entry: ListedEntry): Row {
  const { id, date, time, journalId, mood, starred, tags, photos } = entry;
  const { heading, text, headingMatches, textMatches } = previewOf(entry);
  const row: Row = { id, date, time: formatTime(time, hour12), journalId, heading, text };
  if (headingMatches.length > 0) row.headingMatches = headingMatches;
  if (textMatches.length > 0) row.textMatches = textMatches;
  else row.text = truncate(text, TWO_LINES);
  if (mood) row.mood = mood;
  if (starred) row.starred = starred;
  if (tags.length > 0) row.tags = tags.slice(0, TAGS_SHOWN);
  if (photos[0]) row.photoId = photos[0].id;
  return row;
}
