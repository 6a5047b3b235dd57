import type { Metadata } from "next";
import { addMonths, daysOf, diaryClock } from "@/core/time/date-arithmetic";
import { formatMonth } from "@/core/time/dates";
import { listDays, listYears } from "@/domain/entries";
import { Button, ButtonLink } from "@/ui/parts/button";
import { Chips } from "@/ui/parts/chips";
import { PageHeader } from "@/ui/parts/page-header";
import { Steps } from "@/ui/parts/previous-next";
import formStyles from "@/ui/parts/search-form.module.css";
import styles from "@/ui/screens/calendar/calendar.module.css";
import { MonthGrid } from "@/ui/screens/calendar/month-grid";
import { YearMap } from "@/ui/screens/calendar/year-grid";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";

export const metadata: Metadata = { title: "Calendar" };

const MONTH = /^(?!0000)\d{4}-(0[1-9]|1[0-2])$/;

export default privatePage(async (scope, { query }) => {
  const today = diaryClock(scope).date;
  const year = query.year?.padStart(4, "0");
  const month = year ? `${year}-01` : (query.month ?? today.slice(0, 7));
  if (!MONTH.test(month)) throw new NotFound();

  const to = year ? `${year}-12-31` : daysOf(month).at(-1);
  const [found, years] = await Promise.all([
    listDays(scope, { from: `${month}-01`, to, details: !year }),
    listYears(scope),
  ]);
  if (found.kind !== "ok") throw new NotFound();
  const shown = {
    days: new Map(found.value.map((day) => [day.date, day])),
    today,
    weekStart: scope.weekStart,
  };
  const step = (by: number): string | undefined => {
    const next = addMonths(month, year ? 12 * by : by);
    if (MONTH.test(next)) return year ? `/calendar?year=${next.slice(0, 4)}` : `/calendar?month=${next}`;
  };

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
        <Steps unit={year ? "year" : "month"} before={step(-1)} after={step(1)} />
      </PageHeader>
      {year ? <YearMap year={year} {...shown} /> : <MonthGrid month={month} {...shown} />}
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
});
