import type { ReactNode } from "react";
import type { Day } from "@/core/diary/stats";
import { thumbnailUrl } from "@/core/markdown/media-links";
import { counted } from "@/core/text/plain";
import { addDays, gridOf } from "@/core/time/date-arithmetic";
import { formatDate, formatShortWeekday } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import styles from "./calendar.module.css";

export interface Shown {
  days: Map<string, Day>;
  today: string;
  weekStart: number;
}

const A_SUNDAY = "2023-01-01";

export function MonthGrid({ month, days, today, weekStart }: Shown & { month: string }): ReactNode {
  const cells = gridOf(month, weekStart);
  const seven = Array.from({ length: 7 }, (_, index) => index);
  const weeks = seven.map((week) => cells.slice(week * 7, week * 7 + 7)).filter((week) => week.length > 0);
  return (
    <table className={styles.month}>
      <thead>
        <tr>
          {seven.map((index) => (
            <th key={index} scope="col">
              {formatShortWeekday(addDays(A_SUNDAY, weekStart + index))}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {weeks.map((week, row) => (
          <tr key={row}>
            {seven.map((index) => (
              <td key={index}>{week[index] && dayLink(week[index], days.get(week[index]), today)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function dayLink(date: string, day: Day | undefined, today: string): ReactNode {
  const href = !day
    ? `/entries/new?date=${date}`
    : day.entries === 1
      ? `/entries/${day.entryId ?? ""}`
      : `/entries?date=${date}`;
  return (
    <Link
      href={href}
      aria-label={`${formatDate(date)}: ${day ? counted(day.entries, "entry", "entries") : "write an entry"}`}
      aria-current={date === today ? "date" : undefined}
      data-entries={day && Math.min(day.entries, 3)}
    >
      {day?.photoId && <img src={thumbnailUrl(day.photoId)} alt="" />}
      <span>{Number(date.slice(8))}</span>
    </Link>
  );
}
