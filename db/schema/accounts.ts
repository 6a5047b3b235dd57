import { bigint, boolean, index, pgTable, text, unique, uuid } from "drizzle-orm/pg-core";
import { bytea, citext, instant, instantOfInsert } from "../columns";

export const users = pgTable("users", {
  id: uuid().primaryKey().defaultRandom(),
  email: citext().notNull().unique(),
  hashedPassword: text().notNull(),
  confirmedAt: instant(),
  timeZone: text().notNull().default("UTC"),
  /** Counts the changes to the user's data, so that an open page can tell that it is behind. */
  revision: bigint({ mode: "number" }).notNull().default(0),
  createdAt: instantOfInsert(),
  updatedAt: instantOfInsert(),
});

export const usersTokens = pgTable(
  "users_tokens",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: uuid()
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    /** The SHA-256 of the token. */
    token: bytea().notNull(),
    context: text({ enum: ["log_in", "confirm", "reset_password", "change_email"] }).notNull(),
    sentTo: citext(),
    remembered: boolean().notNull().default(false),
    createdAt: instantOfInsert(),
    usedAt: instantOfInsert(),
  },
  (table) => [unique().on(table.context, table.token), index("users_tokens_user").on(table.userId)],
);
