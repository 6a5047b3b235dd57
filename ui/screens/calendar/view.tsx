import type { ReactNode } from "react";
import { formatMonth } from "@/core/time/dates";
import { Button, ButtonLink } from "@/ui/parts/button";
import { Chips } from "@/ui/parts/chips";
import { PageHeader } from "@/ui/parts/page-header";
import { PreviousNext } from "@/ui/parts/previous-next";
import formStyles from "@/ui/parts/search-form.module.css";
import type { ViewProps } from "../screen";
import styles from "./calendar.module.css";
import type { CalendarData } from "./load";
import { MonthGrid } from "./month-grid";
import { YearGrid } from "./year-grid";

export function View({ data, user: { weekStart } }: ViewProps<CalendarData>): ReactNode {
  const { year, month, days, today, years, before, after } = data;
  const shown = { days: new Map(days.map((day) => [day.date, day])), today, weekStart };
  return (
    <>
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
      <Chips
        label="Years with entries"
        chips={years.map((one) => ({
          href: `/calendar?year=${one}`,
          content: one,
          current: one === Number(year),
        }))}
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
    </>
  );
}
