import { FEED_KINDS } from "@/core/sync/feed";
import { bigint, index, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { instant, instantOfInsert } from "../columns";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn, users } from "./accounts";

/** When each record last changed, kept for good by triggers. A row whose record is gone tells of its deletion. */
export const changes = pgTable(
  "changes",
  {
    userId: ownerColumn(),
    kind: text({ enum: FEED_KINDS }).notNull(),
    id: uuid().notNull(),
    revision: bigint({ mode: "number" }).notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.kind, table.id] }),
    index("changes_in_order").on(table.userId, table.revision, table.kind, table.id),
    ownerPolicy(),
  ],
);

/** The devices that keep a diary. A row outlives its user, emptied by a trigger, so that the device is told to wipe. */
export const replicas = pgTable(
  "replicas",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: uuid().references(() => users.id, { onDelete: "set null" }),
    /** The log-in that it last synced under, which may since have ended. */
    logInId: uuid(),
    name: text().notNull(),
    /** The highest revision that it was told of. A claim to more means that the database has been restored. */
    told: bigint({ mode: "number" }).notNull().default(0),
    /** Opens the unsent writing that a wiped device has kept. The device itself has only the other half. */
    rescueKey: text(),
    revokedAt: instant(),
    createdAt: instantOfInsert(),
    syncedAt: instantOfInsert(),
  },
  (table) => [index("replicas_by_owner").on(table.userId)],
);
