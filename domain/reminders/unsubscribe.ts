import { createHmac, timingSafeEqual } from "node:crypto";
import { isId } from "@/core/input/ids";
import { done, missing, type Missing, type Ok } from "@/core/input/result";
import { settings } from "@/runtime/settings";
import { digest } from "../access/digest";
import { scopeForJob } from "../accounts/job-scope";
import { updatePreferences } from "../accounts/preferences";

export async function unsubscribe(token: string): Promise<Ok | Missing> {
  const [userId = ""] = token.split(".");
  if (!isId(userId) || !timingSafeEqual(digest(token), digest(unsubscribeToken(userId)))) return missing;
  const scope = await scopeForJob(userId);
  if (scope) await updatePreferences(scope, { reminderHour: null });
  return done;
}

/** It can only turn the reminder off, so it need not expire, and the link in an old mail still works. */
export function unsubscribeToken(userId: string): string {
  return `${userId}.${createHmac("sha256", settings().authSecret).update(`unsubscribe ${userId}`).digest("base64url")}`;
}
