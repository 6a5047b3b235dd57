import type { ReactNode } from "react";
import { counted } from "@/core/text/plain";
import { addMonths, gridOf } from "@/core/time/date-arithmetic";
import { formatMonthName } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import styles from "./calendar.module.css";
import type { Shown } from "./month-grid";

/** A day is a shade deeper for each of these word counts that it reaches. */
const SHADES = [0, 100, 300, 700];

export function YearGrid({ year, days, today, weekStart }: Shown & { year: string }): ReactNode {
  const months = Array.from({ length: 12 }, (_, index) => addMonths(`${year}-01`, index));
  const shadeOf = (date: string): number =>
    SHADES.filter((least) => (days.get(date)?.words ?? -1) >= least).length;

  return (
    <>
      <ol className={styles.year}>
        {months.map((month) => {
          const cells = gridOf(month, weekStart);
          return (
            <li key={month}>
              <Link href={`/calendar?month=${month}`}>
                {formatMonthName(`${month}-01`)}{" "}
                <small>{counted(cells.filter((date) => date && days.has(date)).length, "day")}</small>
                <svg viewBox="0 0 69 59" aria-hidden>
                  {cells.map(
                    (date, at) =>
                      date && (
                        <rect
                          key={date}
                          x={(at % 7) * 10}
                          y={Math.floor(at / 7) * 10}
                          width="8.6"
                          height="8.6"
                          rx="1.6"
                          data-shade={shadeOf(date) || undefined}
                          data-today={date === today || undefined}
                        />
                      ),
                  )}
                </svg>
              </Link>
            </li>
          );
        })}
      </ol>
      <p className={styles.legend}>
        You wrote on {counted(days.size, "day")} of this year. The deeper the colour, the more words.
      </p>
    </>
  );
}
