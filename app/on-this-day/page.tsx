import type { Metadata } from "next";
import { addDays, diaryClock } from "@/core/time/date-arithmetic";
import { formatDayAndMonth } from "@/core/time/dates";
import { yearsAgo } from "@/core/time/years-ago";
import { listEntries } from "@/domain/entries";
import { listJournals } from "@/domain/journals";
import { EmptyState } from "@/ui/parts/empty-state";
import { Timeline } from "@/ui/parts/entry-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { Steps } from "@/ui/parts/previous-next";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";

export const metadata: Metadata = { title: "On this day" };

export default privatePage(async (scope, { query }) => {
  const today = diaryClock(scope).date;
  const { date = today, cursor } = query;
  const [page, journals] = await Promise.all([
    listEntries(scope, { anniversary: date, cursor }),
    listJournals(scope),
  ]);
  if (page.kind !== "ok") throw new NotFound();
  const { items, nextCursor } = page.value;
  const at = (days: number): string => `/on-this-day?date=${addDays(date, days)}`;

  return (
    <>
      <PageHeader title={date === today ? "On this day" : `On ${formatDayAndMonth(date)}`}>
        <Steps unit="day" before={at(-1)} after={at(1)} />
      </PageHeader>
      <Timeline
        scope={scope}
        entries={items}
        journals={journals}
        headingOf={(day) => `${formatDayAndMonth(day)} ${day.slice(0, 4)} · ${yearsAgo(day, date)}`}
      />
      {items.length === 0 && (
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
    </>
  );
});
