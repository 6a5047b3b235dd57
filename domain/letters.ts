import { composeAccountMail } from "./accounts";
import type { Draft, QueuedMail } from "./mail";
import { composeReminder } from "./reminders";

/** Hands each kind of mail to the subject that writes it. */
export function composeMail({ kind, ...mail }: QueuedMail): Promise<Draft | undefined> {
  return kind === "reminder" ? composeReminder({ kind, ...mail }) : composeAccountMail({ kind, ...mail });
}
