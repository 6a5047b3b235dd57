import { PLACEMENTS } from "@/core/diary/entry";
import { index, integer, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { instantOfInsert } from "../columns";
import { ownedReference } from "../owned-reference";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn } from "./accounts";
import { entries } from "./entries";
import { pieceColumns, pieceRules } from "./pieces";

export const photos = pgTable(
  "photos",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ownerColumn(),
    /** Of the original, once it is upright. */
    width: integer().notNull(),
    height: integer().notNull(),
    importId: uuid(),
    createdAt: instantOfInsert(),
  },
  (table) => [unique("photos_owner_and_id").on(table.userId, table.id), ownerPolicy()],
);

export const photoFiles = pgTable(
  "photo_files",
  {
    userId: uuid().notNull(),
    photoId: uuid().notNull(),
    size: text({ enum: ["original", "large", "thumbnail"] }).notNull(),
    type: text().notNull(),
    ...pieceColumns,
  },
  (table) => [
    primaryKey({ columns: [table.photoId, table.size] }),
    ownedReference("photo_files_photo", [table.userId, table.photoId], photos).onDelete("cascade"),
    ...pieceRules("photo_files", table),
    ownerPolicy(),
  ],
);

export const entryPhotos = pgTable(
  "entry_photos",
  {
    userId: uuid().notNull(),
    entryId: uuid().notNull(),
    photoId: uuid().notNull(),
    placement: text({ enum: PLACEMENTS }).notNull(),
    /** Its turn among the entry's photos. Those under the text come after those in it. */
    position: integer().notNull().default(0),
    caption: text().notNull().default(""),
  },
  (table) => [
    primaryKey({ columns: [table.entryId, table.photoId] }),
    ownedReference("entry_photos_entry", [table.userId, table.entryId], entries).onDelete("cascade"),
    ownedReference("entry_photos_photo", [table.userId, table.photoId], photos).onDelete("cascade"),
    index("entry_photos_by_photo").on(table.photoId),
    ownerPolicy(),
  ],
);
