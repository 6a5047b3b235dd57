import type { Sitting } from "@/browser/drafts/sitting";
import { diaryClockOf } from "@/core/time/date-arithmetic";
import { deviceTimeZone, wallClockAt, type WallClock } from "@/core/time/dates";
import type { Writing } from "@/core/writing/writing";

export interface NewEntryClock {
  dayEndsAt: number;
  chosenDate: string | undefined;
}

/**
 * The server knows only the account's zone, and the writer may be travelling. The browser's reading of the clock
 * serves at once, and is put right when our own rules have loaded.
 */
export function deviceClock(
  sitting: Sitting,
  drawn: Writing,
  { dayEndsAt, chosenDate }: NewEntryClock,
): Partial<Writing> {
  const [timeZone, now] = [deviceTimeZone(), new Date()];
  if (!timeZone || timeZone === drawn.timeZone) return {};
  const fieldsFor = (clock: WallClock): Pick<Writing, "date" | "time" | "timeZone"> => {
    const { date, time } = diaryClockOf(clock, dayEndsAt);
    return { timeZone, time, date: chosenDate ?? date };
  };
  const first = fieldsFor(wallClockAt(now, now.getTimezoneOffset()));

  import("@/core/time/zones")
    .then(({ isTimeZone, wallClockIn }) => {
      const { date, time, timeZone: zone } = sitting.state.writing;
      if (date !== first.date || time !== first.time || zone !== timeZone) return;
      // A zone that is newer than our rules would be refused with every save.
      sitting.correctDefaults(
        isTimeZone(timeZone) ? fieldsFor(wallClockIn(timeZone, now)) : { timeZone: drawn.timeZone },
      );
    })
    .catch(() => undefined);
  return first;
}
