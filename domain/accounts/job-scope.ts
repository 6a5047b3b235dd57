import { users } from "@/db/schema/accounts";
import { withoutScope, type Scope } from "@/db/transaction";
import { eq, sql } from "drizzle-orm";

/** What a scope knows of its user. */
export const scopeColumns = {
  userId: users.id,
  // A restore makes the type citext anew, and a prepared statement that gave it would then be refused.
  email: sql<string>`${users.email}::text`,
  confirmed: sql<boolean>`${users.confirmedAt} is not null`,
  timeZone: users.timeZone,
  dayEndsAt: users.dayEndsAt,
  weekStart: users.weekStart,
  hour12: users.hour12,
  showMarkdown: users.showMarkdown,
  theme: users.theme,
  reminderHour: users.reminderHour,
  hasSealed: users.hasSealed,
  revision: users.revision,
};

/** For work that goes on while its user is away. ESLint keeps it from the code that answers requests. */
export async function scopeForJob(userId: string): Promise<Scope | undefined> {
  const [user] = await withoutScope((tx) => tx.select(scopeColumns).from(users).where(eq(users.id, userId)));
  return user && ({ ...user, logInId: "", remembered: false, byToken: false, readOnly: false } as Scope);
}
