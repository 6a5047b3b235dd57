// Every change to a diary, in the order of the commits. The migration that adds `note_change` says how that order comes about.
import { userOf } from "@/core/diary/user";
import { idField } from "@/core/input/fields";
import { cursorField, cursorOf } from "@/core/input/paging";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { FEED_KINDS, type FeedChange, type FeedKind, type FeedPage } from "@/core/sync/feed";
import { books } from "@/db/schema/books";
import { entries } from "@/db/schema/entries";
import { journals, templates } from "@/db/schema/journals";
import { tags } from "@/db/schema/labels";
import { changes, replicas } from "@/db/schema/sync";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { entryColumns } from "../entries";
import { ownReplica } from "./replicas";

/** A page ends at whichever comes first. */
const PAGE = { changes: 500, bytes: 2 ** 20 };
const NOTE_SYNC_EVERY_MS = 60_000;

export const feedInput = z.object({
  replica: idField,
  cursor: cursorField(z.tuple([z.int().nonnegative(), z.enum(FEED_KINDS), idField])),
});

/** The server has lost changes that the device had. Up to `told`, the two agree. */
export interface Rewound {
  kind: "rewound";
  told: number;
}

export async function listChanges(
  scope: Scope,
  input: unknown,
): Promise<Ok<FeedPage> | Invalid | Rewound | { kind: "revoked" }> {
  const parsed = parse(feedInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { cursor } = parsed.value;
  const own = ownReplica(scope, parsed.value.replica);
  const order = [changes.revision, changes.kind, changes.id];
  const after = (key: unknown[] | undefined): ReturnType<typeof and> =>
    and(eq(changes.userId, scope.userId), key && sql`${order} > ${key}`);

  return withScope(scope, async (tx) => {
    const [replica] = await tx.select().from(replicas).where(own);
    if (replica?.revokedAt) return { kind: "revoked" };
    if (!replica || (cursor?.[0] ?? 0) > replica.told) return { kind: "rewound", told: replica?.told ?? 0 };

    const bytes = sql<
      number | null
    >`(select octet_length(content) + coalesce(pg_column_size(details), 0) from entries where entries.id = changes.id)`;
    const found = await tx
      .select({ kind: changes.kind, id: changes.id, revision: changes.revision, bytes })
      .from(changes)
      .where(after(cursor))
      .orderBy(...order)
      .limit(PAGE.changes + 1);
    let total = 0;
    const page = found
      .slice(0, PAGE.changes)
      .filter((change) => (total += change.bytes ?? 0) - (change.bytes ?? 0) < PAGE.bytes);
    const last = page.at(-1);
    const reached = last ? [last.revision, last.kind, last.id] : cursor;
    const more = page.length < found.length;

    const told = last?.revision ?? 0;
    if (
      told > replica.told ||
      replica.logInId !== scope.logInId ||
      Date.now() - replica.syncedAt.getTime() > NOTE_SYNC_EVERY_MS
    )
      await tx
        .update(replicas)
        .set({ told: sql`greatest(told, ${told})`, logInId: scope.logInId, syncedAt: sql`now()` })
        .where(own);

    const records = await recordsOf(scope, tx, page);
    return ok({
      changes: page.map(
        ({ kind, id, revision }) =>
          ({ kind, id, revision, record: records.get(kind + id) ?? null }) as FeedChange,
      ),
      cursor: reached ? cursorOf(reached) : null,
      more,
      left: more ? await tx.$count(changes, after(reached)) : 0,
      user: userOf(scope),
    });
  });
}

const inJson = (column: "created_at" | "updated_at" | "deleted_at"): ReturnType<typeof sql<string>> =>
  sql`to_char(entries.${sql.raw(column)} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;

const SOURCES = {
  entry: [
    entries,
    {
      ...entryColumns,
      createdAt: inJson("created_at"),
      updatedAt: inJson("updated_at"),
      deletedAt: inJson("deleted_at"),
    },
  ],
  journal: [journals, { name: journals.name, color: journals.color, isDefault: journals.isDefault }],
  template: [templates, { name: templates.name, content: templates.content }],
  tag: [
    tags,
    { name: tags.name, bookCount: sql`(select count(*)::int from book_tags where tag_id = tags.id)` },
  ],
  book: [books, { title: books.title }],
} as const;

/** One may have changed again since, and then simply comes twice. */
async function recordsOf(
  { userId }: Scope,
  tx: Transaction,
  page: { kind: FeedKind; id: string }[],
): Promise<Map<string, object>> {
  const records = new Map<string, object>();
  for (const kind of new Set(page.map((change) => change.kind))) {
    const [table, columns] = SOURCES[kind];
    const ids = page.flatMap((change) => (change.kind === kind ? change.id : []));
    const rows = await tx
      .select({ ...columns, id: table.id })
      .from(table)
      .where(and(eq(table.userId, userId), sql`${table.id} = any(${sql.param(ids)}::uuid[])`));
    for (const row of rows) records.set(kind + row.id, row);
  }
  return records;
}
