import { addDays } from "@/core/time/date-arithmetic";
import { instantOf, wallClockIn } from "@/core/time/zones";
import { users } from "@/db/schema/accounts";
import { withoutScope, type Scope } from "@/db/transaction";
import { and, eq, isNotNull, sql } from "drizzle-orm";
import { scopeForJob } from "../accounts/job-scope";
import { listEntries } from "../entries";
import { queueMail } from "../mail";
import { hasSealedSince } from "../sealed";

/** An hour that the clocks skip, or that the server sleeps through, is made up for this long. */
export const LATE_HOURS = 3;

/** Queues a reminder for each user whose hour has come and who has not written. Safe to run at any time. */
export async function queueReminders(now = new Date()): Promise<void> {
  const { id, timeZone, reminderHour, remindedOn } = users;
  const subscribers = await withoutScope((tx) =>
    tx
      .select({ id, timeZone, reminderHour, remindedOn })
      .from(users)
      .where(and(isNotNull(reminderHour), isNotNull(users.confirmedAt))),
  );
  for (const user of subscribers) {
    const occasion = occasionOf(user.timeZone, user.reminderHour ?? 0, now);
    if (!occasion || occasion <= (user.remindedOn ?? "")) continue;
    const scope = await scopeForJob(user.id);
    const isOwed = scope && !(await hasWritten(scope, occasion));
    await withoutScope(async (tx) => {
      // The date is what makes it once: in an hour that comes twice, and across processes.
      const { rowCount } = await tx
        .update(users)
        .set({ remindedOn: occasion })
        .where(and(eq(id, user.id), sql`coalesce(${remindedOn} < ${occasion}, true)`));
      if (rowCount && isOwed)
        await queueMail(tx, { kind: "reminder", recipient: scope.email, userId: user.id });
    });
  }
}

/** The calendar date on which the hour last struck, unless that is too long ago. */
function occasionOf(timeZone: string, hour: number, now: Date): string | undefined {
  const { date, time } = wallClockIn(timeZone, now);
  const hoursSince = Number(time.slice(0, 2)) - hour;
  if ((hoursSince + 24) % 24 >= LATE_HOURS) return undefined;
  return hoursSince < 0 ? addDays(date, -1) : date;
}

async function hasWritten(scope: Scope, occasion: string): Promise<boolean> {
  const day = (scope.reminderHour ?? 0) < scope.dayEndsAt ? addDays(occasion, -1) : occasion;
  const page = await listEntries(scope, { from: day, to: day, limit: 1 });
  if (page.kind === "ok" && page.value.items.length > 0) return true;
  const dawn = { date: day, time: `${String(scope.dayEndsAt).padStart(2, "0")}:00` };
  return hasSealedSince(scope, new Date(instantOf(scope.timeZone, dawn)));
}
