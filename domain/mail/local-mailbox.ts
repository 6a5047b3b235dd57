import { timingSafeEqual } from "node:crypto";
import { desc } from "drizzle-orm";
import { localMail } from "@/db/schema/mail";
import { withoutScope, type Transaction } from "@/db/transaction";
import { settings } from "@/runtime/settings";
import { digest } from "../access/digest";
import type { MailMessage } from "./layout";

export type LocalMail = MailMessage & { sentAt: Date };

const SHOWN = 200;

export async function keepLocally(tx: Transaction, message: MailMessage): Promise<void> {
  await tx.insert(localMail).values(message);
}

export async function listLocalMail(): Promise<LocalMail[]> {
  const { to, subject, text, html, sentAt } = localMail;
  return withoutScope((tx) =>
    tx.select({ to, subject, text, html, sentAt }).from(localMail).orderBy(desc(localMail.id)).limit(SHOWN),
  );
}

/** Whoever reads the mailbox can reset any password. */
export function mailboxAccess(asker: { key?: string; onLoopback: boolean }): "open" | "locked" | "absent" {
  const { smtpUrl, development, mailboxKey } = settings();
  if (smtpUrl) return "absent";
  if (development && asker.onLoopback) return "open";
  return timingSafeEqual(digest(asker.key ?? ""), digest(mailboxKey)) ? "open" : "locked";
}
