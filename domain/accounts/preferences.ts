import { eq } from "drizzle-orm";
import { z } from "zod";
import { timeZoneField } from "@/core/input/fields";
import { parse, type Invalid, type Ok } from "@/core/input/result";
import { users } from "@/db/schema/accounts";
import { withScope, type Scope } from "@/db/transaction";
import { announce } from "../live";

export const LATEST_DAY_END = 8;

const upTo = (most: number): z.ZodType<number> =>
  z.coerce
    .number()
    .refine((value) => Number.isInteger(value) && value >= 0 && value <= most, `must be from 0 to ${most}`);

const preferencesInput = z
  .object({
    timeZone: timeZoneField,
    dayEndsAt: upTo(LATEST_DAY_END),
    weekStart: upTo(6),
    hour12: z.union([z.boolean(), z.stringbool()]),
    showMarkdown: z.union([z.boolean(), z.stringbool()]),
    theme: z.enum(users.theme.enumValues),
    reminderHour: z.preprocess((hour) => (hour === "" ? null : hour), upTo(23).nullable()),
  })
  .partial();

export async function updatePreferences(scope: Scope, input: unknown): Promise<Ok | Invalid> {
  const parsed = parse(preferencesInput, input);
  if (parsed.kind !== "ok") return parsed;
  return withScope(scope, async (tx) => {
    await tx
      .update(users)
      .set({ ...parsed.value, updatedAt: new Date() })
      .where(eq(users.id, scope.userId));
    return announce(scope, tx, { type: "settings", action: "updated", id: scope.userId });
  });
}
