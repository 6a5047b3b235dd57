import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { isUniqueViolation } from "@/db/failure";
import { ownRow } from "@/db/owned-row";
import { books, bookTags } from "@/db/schema/books";
import { withScope, type Scope } from "@/db/transaction";
import { idField, nameField } from "../fields";
import { announce } from "../live";
import { cursorField, limitField, pageOf, type Page } from "../paging";
import { BLANK, invalid, missing, ok, parse, type Invalid, type Missing, type Ok } from "../result";
import { storable } from "../text/plain";
import { columnsFor, LABEL_TABLES } from "./by-name";

/** An author and a tag are both a name that the user files books under. */
export type LabelKind = keyof typeof LABEL_TABLES;

export interface Label {
  id: string;
  name: string;
}

const listInput = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([z.string().overwrite(storable), idField])),
});

// A comma separates tags in the form.
const NAMES = { authors: nameField, tags: nameField.regex(/^[^,，、]*$/, "can't have a comma") };

/** In alphabetical order, accents aside. */
export async function listLabels(
  scope: Scope,
  kind: LabelKind,
  input: unknown,
): Promise<Ok<Page<Label & { bookCount: number }>> | Invalid> {
  const parsed = parse(listInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { limit, cursor } = parsed.value;
  const table = LABEL_TABLES[kind];

  const rows = await withScope(scope, (tx) =>
    tx
      .select({
        id: table.id,
        name: table.name,
        terms: table.terms,
        bookCount:
          kind === "authors"
            ? tx.$count(books, eq(books.authorId, table.id))
            : tx.$count(bookTags, eq(bookTags.tagId, table.id)),
      })
      .from(table)
      .where(and(eq(table.userId, scope.userId), cursor && sql`${[table.terms, table.id]} > ${cursor}`))
      .orderBy(table.terms, table.id)
      .limit(limit + 1),
  );
  return ok(pageOf(rows, limit, (row) => [row.terms, row.id]));
}

export async function getLabel(scope: Scope, kind: LabelKind, id: string): Promise<Label | undefined> {
  const table = LABEL_TABLES[kind];
  const [label] = await withScope(scope, (tx) =>
    tx
      .select({ id: table.id, name: table.name })
      .from(table)
      .where(ownRow(scope, table, id)),
  );
  return label;
}

export async function renameLabel(
  scope: Scope,
  kind: LabelKind,
  id: string,
  input: unknown,
): Promise<Ok | Invalid | Missing> {
  const parsed = parse(z.object({ name: NAMES[kind].min(1, BLANK) }), input);
  if (parsed.kind !== "ok") return parsed;
  const table = LABEL_TABLES[kind];
  try {
    return await withScope(scope, async (tx) => {
      const { rowCount } = await tx
        .update(table)
        .set(columnsFor(parsed.value.name))
        .where(ownRow(scope, table, id));
      return rowCount ? announce(scope, tx, { type: "label", action: "updated", id }) : missing;
    });
  } catch (error) {
    if (isUniqueViolation(error)) return invalid({ name: ["has already been taken"] });
    throw error;
  }
}

/** Its books stay. */
export async function deleteLabel(scope: Scope, kind: LabelKind, id: string): Promise<Ok | Missing> {
  const table = LABEL_TABLES[kind];
  return withScope(scope, async (tx) => {
    // The key includes the owner, whom a plain ON DELETE SET NULL would clear too.
    if (kind === "authors")
      await tx
        .update(books)
        .set({ authorId: null })
        .where(ownRow(scope, books, id, "authorId"));
    const { rowCount } = await tx.delete(table).where(ownRow(scope, table, id));
    return rowCount ? announce(scope, tx, { type: "label", action: "deleted", id }) : missing;
  });
}
