import { formatMonth } from "@/core/time/dates";
import { addressOf } from "@/ui/navigation/address";
import { filtersOfMonth, filtersOfYear } from "@/ui/navigation/filters";
import { Button, ButtonLink } from "@/ui/parts/button";
import { Chips } from "@/ui/parts/chips";
import { MonthIndex } from "@/ui/parts/month-index";
import { PageHeader } from "@/ui/parts/page-header";
import { PreviousNext } from "@/ui/parts/previous-next";
import formStyles from "@/ui/parts/search-form.module.css";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import styles from "./calendar.module.css";
import type { CalendarData } from "./load";
import { MonthGrid } from "./month-grid";
import { YearGrid } from "./year-grid";

/** These show their months. Any other is a press further. */
const NEAR_YEARS = 3;

export function View({ data, user: { weekStart } }: ViewProps<CalendarData>): ReactNode {
  const { year, month, days, today, months, before, after } = data;
  const shown = { days: new Map(days.map((day) => [day.date, day])), today, weekStart };
  const years = [...new Set(months.map((one) => one.slice(0, 4)))].reverse();
  const distance = (one: string): number => Math.abs(Number(one) - Number(month.slice(0, 4)));
  const near = years.toSorted((a, b) => distance(a) - distance(b)).slice(0, NEAR_YEARS);
  return (
    <div data-wide className={styles.page}>
      <div>
        <PageHeader
          title={year ?? formatMonth(`${month}-01`)}
          parent={year ? undefined : { href: `/calendar?year=${month.slice(0, 4)}`, label: "Year" }}
        >
          {year && (
            <ButtonLink href="/calendar" tone="quiet">
              This month
            </ButtonLink>
          )}
          <PreviousNext unit={year ? "year" : "month"} before={before} after={after} />
        </PageHeader>
        {year ? <YearGrid year={year} {...shown} /> : <MonthGrid month={month} {...shown} />}
        {days.length > 0 && (
          <p className={styles.ways}>
            <ButtonLink href={addressOf("/read", year ? filtersOfYear(year) : filtersOfMonth(month))}>
              Read this {year ? "year" : "month"}
            </ButtonLink>
            <ButtonLink href={`/review?year=${month.slice(0, 4)}`} tone="quiet">
              The year in review
            </ButtonLink>
          </p>
        )}
      </div>
      <div>
        <MonthIndex
          months={months.filter((one) => near.includes(one.slice(0, 4)))}
          path="/calendar"
          current={year ?? month}
        />
        <Chips
          label="Other years"
          chips={years
            .filter((one) => !near.includes(one))
            .map((one) => ({ href: `/calendar?year=${one}`, content: Number(one) }))}
        />
        <form action="/calendar" className={`${formStyles.form} ${styles.jump}`}>
          <input
            type="number"
            name="year"
            min="1"
            max="9999"
            aria-label="Any year"
            placeholder="Any year"
            required
          />
          <Button>Go</Button>
        </form>
      </div>
    </div>
  );
}
