export { deliverOutbox, type Draft } from "./delivery";
export type { Letter } from "./layout";
export { listLocalMail, mailboxAccess, type LocalMail } from "./local-mailbox";
export { cancelMail, isStillQueued, pruneMail, queueMail, type QueuedMail } from "./outbox";
