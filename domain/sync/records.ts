import type { FeedChange, FeedKind } from "@/core/sync/feed";
import { books } from "@/db/schema/books";
import { entries } from "@/db/schema/entries";
import { journals, templates } from "@/db/schema/journals";
import { tags } from "@/db/schema/labels";
import { keyrings, sealedEntries } from "@/db/schema/sealed";
import type { Scope, Transaction } from "@/db/transaction";
import { and, eq, isNull, sql } from "drizzle-orm";
import { feedColumns } from "../entries";
import { journalColumns } from "../journals";
import { keyringColumns, sealedColumns } from "../sealed";

const bookCount = sql`(select count(*)::int from book_tags where tag_id = tags.id)`;

const SOURCES = [
  ["entry", entries, feedColumns],
  ["entry", sealedEntries, sealedColumns],
  ["journal", journals, journalColumns],
  ["template", templates, { name: templates.name, content: templates.content }],
  ["tag", tags, { name: tags.name, bookCount }],
  ["book", books, { title: books.title }],
  ["keyring", keyrings, keyringColumns],
] as const;

/** One may have changed again since, and then simply comes twice. */
export async function withRecords(
  { userId }: Scope,
  tx: Transaction,
  page: { kind: FeedKind; id: string; revision: number }[],
): Promise<FeedChange[]> {
  const records = new Map<string, object>();
  const read = async ([kind, table, columns]: (typeof SOURCES)[number]): Promise<void> => {
    const ids = page.flatMap(({ id, ...change }) =>
      change.kind === kind && !records.has(kind + id) ? id : [],
    );
    if (ids.length === 0) return;
    const rows = await tx
      .select({ ...columns, id: table.id })
      .from(table)
      .where(
        and(
          eq(table.userId, userId),
          sql`${table.id} = any(${sql.param(ids)}::uuid[])`,
          table === keyrings ? isNull(keyrings.replacedAt) : undefined,
        ),
      );
    for (const row of rows) records.set(kind + row.id, row);
  };
  // Plain entries once more, or one that is unsealed between the two queries would pass for deleted.
  for (const source of [...SOURCES, SOURCES[0]]) await read(source);
  return page.map(
    ({ kind, id, revision }) =>
      ({ kind, id, revision, record: records.get(kind + id) ?? null }) as FeedChange,
  );
}
