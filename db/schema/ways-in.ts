// What logs a user in, beside a password.
import { bigint, index, pgTable, primaryKey, text, unique, uuid } from "drizzle-orm/pg-core";
import { bytea, instant, instantOfInsert } from "../columns";
import { ownerColumn } from "./accounts";

export const passkeys = pgTable(
  "passkeys",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ownerColumn(),
    name: text().notNull(),
    /** In base64url. */
    credentialId: text().notNull().unique(),
    publicKey: bytea().notNull(),
    counter: bigint({ mode: "number" }).notNull(),
    transports: text().array().notNull(),
    /** The host name that it was made for, and works at. */
    host: text().notNull(),
    createdAt: instantOfInsert(),
    usedAt: instant(),
  },
  (table) => [index("passkeys_by_user").on(table.userId)],
);

/** Who a user is to an OpenID Connect issuer. */
export const identities = pgTable(
  "identities",
  {
    issuer: text().notNull(),
    subject: text().notNull(),
    userId: ownerColumn(),
    /** Only to be shown. Nobody is ever found by it. */
    label: text().notNull(),
    createdAt: instantOfInsert(),
  },
  (table) => [
    primaryKey({ columns: [table.issuer, table.subject] }),
    unique("identities_one_per_issuer").on(table.userId, table.issuer),
  ],
);
