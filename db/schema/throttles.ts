import { integer, pgTable } from "drizzle-orm/pg-core";
import { bytea, instant } from "../columns";

export const throttles = pgTable("throttles", {
  /** Hashed, since people sometimes type a password into the email field. */
  key: bytea().primaryKey(),
  count: integer().notNull(),
  expiresAt: instant().notNull(),
});
