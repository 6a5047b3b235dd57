import { counted } from "@/core/text/plain";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { Chips } from "@/ui/parts/chips";
import { EmptyState } from "@/ui/parts/empty-state";
import { PageHeader } from "@/ui/parts/page-header";
import { Totals } from "@/ui/parts/totals";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import { Charts } from "./charts";
import type { StatsData } from "./load";
import { eachYear, periodOf, twelveMonthsTo } from "./periods";

export function View({ data }: ViewProps<StatsData>): ReactNode {
  const { days, currentStreak, longestStreak, months } = data.stats;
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
  const year = years.find(({ name }) => name === data.year)?.name;
  const lastYear = twelveMonthsTo(year ? `${year}-12` : data.thisMonth, months);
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
      <PageHeader title="Stats">
        <ButtonLink href={addressOf("/review", { year })} tone="quiet">
          The year in review
        </ButtonLink>
      </PageHeader>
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
}
