// Kept in memory, so that a restart with mended settings tries everything at once.
import { processWide } from "@/runtime/process-wide";
import type { SmtpOutcome } from "./smtp";

const QUICK_TRIES = 3;
const LONGEST_WAIT_MINUTES = 15;
/** A mail that got no reply may have arrived, so each further try may be a copy. */
const MOST_UNANSWERED = 3;

const failed = processWide(
  "failedMail",
  () => new Map<number, { tries: number; unanswered: number; dueAt: number }>(),
);

export function isDue(mailId: number): boolean {
  return (failed.get(mailId)?.dueAt ?? 0) <= Date.now();
}

/** Notes how a try ended, and tells whether the mail is still owed. */
export function noteTry(mailId: number, outcome: SmtpOutcome): { isOwed: boolean } {
  if (outcome === "unreachable") return { isOwed: true };
  const before = failed.get(mailId);
  const tries = (before?.tries ?? 0) + 1;
  const unanswered = (before?.unanswered ?? 0) + Number(outcome === "unknown");
  const isOwed = outcome === "deferred" || (outcome === "unknown" && unanswered < MOST_UNANSWERED);
  const minutes = tries < QUICK_TRIES ? 0 : Math.min(2 ** (tries - QUICK_TRIES), LONGEST_WAIT_MINUTES);
  if (isOwed) failed.set(mailId, { tries, unanswered, dueAt: Date.now() + minutes * 60_000 });
  else failed.delete(mailId);
  return { isOwed };
}
