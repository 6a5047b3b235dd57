import { settings } from "@/runtime/settings";
import { scopeForJob } from "../accounts/job-scope";
import type { ComposedMail, QueuedMail } from "../mail";
import { LATE_HOURS } from "./schedule";
import { unsubscribeToken } from "./unsubscribe";

const HOUR_MS = 3_600_000;

export async function composeReminder({
  userId,
  recipient,
  createdAt,
}: QueuedMail): Promise<ComposedMail | undefined> {
  const scope = userId ? await scopeForJob(userId) : undefined;
  const isStale = Date.now() - createdAt.getTime() > LATE_HOURS * HOUR_MS;
  if (!scope || isStale || scope.reminderHour === null || scope.email !== recipient) return undefined;
  const { appUrl } = settings();
  const token = unsubscribeToken(scope.userId);
  return {
    content: {
      subject: "How was your day?",
      opening: "Today’s page is still blank. A line or two is enough.",
      link: { label: "Write today’s entry", url: `${appUrl}/entries/new` },
      closing: "You asked for this reminder in your Commonplace settings.",
      unsubscribe: {
        page: `${appUrl}/users/unsubscribe/${token}`,
        post: `${appUrl}/api/v1/unsubscribe/${token}`,
      },
    },
  };
}
