import type { ReactNode } from "react";
import type { Scope } from "@/domain/accounts";
import { previewOf, type ListedEntry } from "@/domain/entries";
import type { Journal } from "@/domain/journals";
import { formatShortWeekday, formatTime } from "@/domain/text/dates";
import { ByMonth } from "../_ui/by-month";
import { TimelineRows, type Row } from "./timeline-rows";

const TAGS_SHOWN = 4;

interface Props {
  scope: Scope;
  entries: ListedEntry[];
  journals: Journal[];
  headingOf?: (date: string) => string;
}

export function Timeline({ scope, entries, journals, headingOf }: Props): ReactNode {
  return (
    <ByMonth items={entries} headingOf={headingOf}>
      {(ofMonth) => <TimelineRows rows={ofMonth.map((entry) => rowOf(scope, entry))} journals={journals} />}
    </ByMonth>
  );
}

function rowOf({ hour12 }: Scope, entry: ListedEntry): Row {
  const { id, date, time, journalId, mood, starred, tags, photos } = entry;
  return {
    ...{ id, date, journalId, mood, starred },
    ...previewOf(entry),
    weekday: formatShortWeekday(date),
    time: formatTime(time, hour12),
    tags: tags.slice(0, TAGS_SHOWN),
    photoId: photos[0]?.id ?? null,
  };
}
