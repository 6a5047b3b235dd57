import { composeAccountMail } from "../accounts";
import { composeInvitation } from "../circles";
import type { ComposedMail, QueuedMail } from "../mail";
import { composeReminder } from "../reminders";

/** Hands each kind of mail to the subject that writes it. */
export function composeMail(mail: QueuedMail): Promise<ComposedMail | undefined> {
  const { kind } = mail;
  if (kind === "reminder") return composeReminder(mail);
  return kind === "invitation" ? composeInvitation(mail) : composeAccountMail({ ...mail, kind });
}
