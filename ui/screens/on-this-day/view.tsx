import { HighlightList, HighlightSection } from "@/ui/parts/highlight-list";
import { addDays } from "@/core/time/date-arithmetic";
import { formatDayAndMonth } from "@/core/time/dates";
import { yearsAgo } from "@/core/time/years-ago";
import { EmptyState } from "@/ui/parts/empty-state";
import { EntryList } from "@/ui/parts/entry-list";
import { ListTools } from "@/ui/parts/list-tools";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { PreviousNext } from "@/ui/parts/previous-next";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { OnThisDayData } from "./load";

export function View({ data, user }: ViewProps<OnThisDayData>): ReactNode {
  const { items, nextCursor, date, today, cursor, journals, highlights } = data;
  const at = (days: number): string => `/on-this-day?date=${addDays(date, days)}`;
  return (
    <>
      <PageHeader title={date === today ? "On this day" : `On ${formatDayAndMonth(date)}`}>
        <PreviousNext unit="day" before={at(-1)} after={at(1)} />
      </PageHeader>
      {items.length > 0 && <ListTools filters={{ anniversary: date }} cursor={cursor} />}
      <EntryList
        filters={{ anniversary: date }}
        user={user}
        entries={items}
        journals={journals}
        headingOf={(day) => `${formatDayAndMonth(day)} ${day.slice(0, 4)} · ${yearsAgo(day, date)}`}
      />
      {items.length === 0 && !highlights && (
        <EmptyState href="/entries/new" action="Write an entry">
          Nothing from {formatDayAndMonth(date)} in earlier years. What you write today will be here in a
          year.
        </EmptyState>
      )}
      <Pager
        path="/on-this-day"
        query={{ date, cursor }}
        nextCursor={nextCursor}
        first="Latest years"
        next="Earlier years"
      />
      {highlights && (
        <HighlightSection title="From your books">
          <HighlightList highlights={highlights.items} />
          <Pager
            path="/highlights"
            query={{ anniversary: date }}
            nextCursor={highlights.nextCursor}
            next="More highlights"
          />
        </HighlightSection>
      )}
    </>
  );
}
