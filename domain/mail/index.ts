export { deliverOutbox, type ComposedMail } from "./delivery";
export type { MailContent } from "./layout";
export { listLocalMail, mailboxAccess, type LocalMail } from "./local-mailbox";
export { cancelMail, isStillQueued, pruneMail, queueMail, type QueuedMail } from "./outbox";
