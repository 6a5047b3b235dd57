import { setTimeout as pause } from "node:timers/promises";
import { eq, notInArray } from "drizzle-orm";
import { withLongLocks } from "@/db/locks";
import { outbox } from "@/db/schema/mail";
import { withoutScope } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import { layOut, type MailContent } from "./layout";
import { keepLocally } from "./local-mailbox";
import { isStillQueued, type QueuedMail } from "./outbox";
import { isDue, noteTry } from "./retries";
import { sendBySmtp, type SmtpOutcome } from "./smtp";

export interface ComposedMail {
  content: MailContent;
  /** Takes back what composing it made, such as a token, when it did not go out. */
  withdraw?: () => Promise<void>;
}

/** Gives nothing for a mail that is no longer called for. */
type Compose = (mail: QueuedMail) => Promise<ComposedMail | undefined>;

/** Mail goes out in order, but one that takes longer than this no longer holds up that to other addresses. */
const PATIENCE_MS = 3000;
const SLOW_AT_ONCE = 4;

/**
 * Sends what is owed, oldest first, and throws if any is left so that the job runs again. An address
 * that the server defers holds back its own later mail, and nobody else's.
 */
export async function deliverOutbox(compose: Compose): Promise<void> {
  if (!(await oldestMail([]))) return;
  const failures = new Set<SmtpOutcome>();
  await withLongLocks(async (locks) => {
    const passedOver = new Set<string>();
    const underWay = new Set<Promise<void>>();
    let fault: { error: unknown } | undefined;

    async function deliverInTurn(mail: QueuedMail): Promise<void> {
      const outcome = await deliver(mail, compose);
      if (outcome === "sent" || outcome === "refused") passedOver.delete(mail.recipient);
      else failures.add(outcome);
      await locks.free("recipient", mail.recipient);
    }

    /** False if there was nothing to begin. */
    async function beginOldest(): Promise<boolean> {
      const mail = await oldestMail([...passedOver]);
      if (!mail) return false;
      passedOver.add(mail.recipient);
      if (!isDue(mail.id) || !(await locks.tryToTake("recipient", mail.recipient))) return true;
      const sending: Promise<void> = deliverInTurn(mail)
        .catch((error: unknown) => void (fault = { error }))
        .finally(() => underWay.delete(sending));
      underWay.add(sending);
      await Promise.race([sending, pause(PATIENCE_MS, undefined, { ref: false })]);
      return true;
    }

    try {
      while (!fault && !failures.has("unreachable")) {
        const wasSending = underWay.size > 0;
        await locks.take("outbox", "");
        const begun = await beginOldest();
        await locks.free("outbox", "");
        if (!begun && !wasSending) break;
        if (underWay.size >= (begun ? SLOW_AT_ONCE : 1)) await Promise.race(underWay);
      }
    } finally {
      await Promise.all(underWay);
    }
    if (fault) throw fault.error;
  });
  if (failures.delete("deferred") && failures.size === 0)
    throw new Error("The mail server deferred some mail.");
  if (failures.size > 0) throw new Error("The mail server could not be used.");
}

async function oldestMail(exceptTo: string[]): Promise<QueuedMail | undefined> {
  const [mail] = await withoutScope((tx) =>
    tx.select().from(outbox).where(notInArray(outbox.recipient, exceptTo)).orderBy(outbox.id).limit(1),
  );
  return mail;
}

/** Holds no connection while the mail server takes its time. */
async function deliver(mail: QueuedMail, compose: Compose): Promise<SmtpOutcome> {
  const { smtpUrl, mailFrom } = settings();
  // Another job may have sent it just before this one got its address's lock.
  const composed = (await withoutScope((tx) => isStillQueued(tx, mail))) ? await compose(mail) : undefined;
  const message = composed && layOut(mail.recipient, composed.content);
  const outcome = message && smtpUrl ? await sendBySmtp(smtpUrl, mailFrom, message) : "sent";
  // The link in a mail that may have arrived must go on working.
  if (outcome !== "sent" && outcome !== "unknown") await composed?.withdraw?.();
  if (!noteTry(mail.id, outcome).isOwed)
    await withoutScope(async (tx) => {
      if (message && !smtpUrl) await keepLocally(tx, message);
      await tx.delete(outbox).where(eq(outbox.id, mail.id));
    });
  return outcome;
}
