import type { Metadata } from "next";
import { counted } from "@/core/text/plain";
import { diaryClock } from "@/core/time/date-arithmetic";
import { getStats } from "@/domain/entries";
import { Chips } from "@/ui/parts/chips";
import { EmptyState } from "@/ui/parts/empty-state";
import { PageHeader } from "@/ui/parts/page-header";
import { Totals } from "@/ui/parts/totals";
import { Charts } from "@/ui/screens/stats/charts";
import { eachYear, periodOf, twelveMonthsTo } from "@/ui/screens/stats/periods";
import { privatePage } from "../_guard/pages";

export const metadata: Metadata = { title: "Stats" };

export default privatePage(async (scope, { query }) => {
  const { days, currentStreak, longestStreak, months } = await getStats(scope);
  if (days === 0)
    return (
      <>
        <PageHeader title="Stats" />
        <EmptyState href="/entries/new" action="Write an entry">
          Nothing to count yet.
        </EmptyState>
      </>
    );

  const years = eachYear(months);
  const year = years.find(({ name }) => name === query.year)?.name;
  const lastYear = twelveMonthsTo(year ? `${year}-12` : diaryClock(scope).date.slice(0, 7), months);
  const { entries, words } = periodOf("", "", months);
  const totals = {
    Entries: entries,
    Words: words,
    "Days written": days,
    "Current streak": counted(currentStreak, "day"),
    "Longest streak": counted(longestStreak, "day"),
  };

  return (
    <>
      <PageHeader title="Stats" />
      <Totals figures={totals} />
      {(year ?? lastYear.some((month) => month.entries > 0)) && (
        <Charts title={year ?? "The last twelve months"} unit="month" periods={lastYear} />
      )}
      {years.length > 1 && <Charts title="Year by year" unit="year" periods={years} />}
      <Chips
        label="One year, month by month"
        chips={years.map(({ name }) => ({
          href: `/stats?year=${name}`,
          content: name,
          current: name === year,
        }))}
      />
    </>
  );
});
