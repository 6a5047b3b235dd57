import { eq, notInArray } from "drizzle-orm";
import { lock } from "@/db/locks";
import { outbox } from "@/db/schema/mail";
import { withoutScope, type Transaction } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import { layOut, type MailContent } from "./layout";
import { keepLocally } from "./local-mailbox";
import type { QueuedMail } from "./outbox";
import { sendBySmtp, type SmtpOutcome } from "./smtp";

export interface ComposedMail {
  content: MailContent;
  /** Takes back what composing it made, such as a token, when it did not go out. */
  withdraw?: () => Promise<void>;
}

/** Gives nothing for a mail that is no longer called for. */
type Compose = (mail: QueuedMail) => Promise<ComposedMail | undefined>;

/**
 * Sends what is owed, oldest first, and throws if any is left so that the job runs again. An address
 * that the server defers holds back its own later mail, and nobody else's.
 */
export async function deliverOutbox(compose: Compose): Promise<void> {
  const deferred: string[] = [];
  let more = true;
  while (more) more = await withoutScope((tx) => deliverOldest(tx, compose, deferred));
  if (deferred.length > 0) throw new Error("The mail server deferred some mail.");
}

async function deliverOldest(tx: Transaction, compose: Compose, deferred: string[]): Promise<boolean> {
  await lock(tx, "outbox");
  const [mail] = await tx
    .select()
    .from(outbox)
    .where(notInArray(outbox.recipient, deferred))
    .orderBy(outbox.id)
    .limit(1);
  if (!mail) return false;

  const composed = await compose(mail);
  const outcome = composed && (await send(tx, mail.recipient, composed));
  if (outcome === "unreachable") throw new Error("The mail server could not be used.");
  if (outcome === "deferred") deferred.push(mail.recipient);
  else await tx.delete(outbox).where(eq(outbox.id, mail.id));
  return true;
}

async function send(tx: Transaction, to: string, composed: ComposedMail): Promise<SmtpOutcome> {
  const { smtpUrl, mailFrom } = settings();
  const message = layOut(to, composed.content);
  if (!smtpUrl) {
    await keepLocally(tx, message);
    return "sent";
  }

  const outcome = await sendBySmtp(smtpUrl, mailFrom, message);
  if (outcome !== "sent") await composed.withdraw?.();
  return outcome;
}
