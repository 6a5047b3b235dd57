import { sql } from "drizzle-orm";
import { BLANK, found, invalid, missing, type Invalid, type Missing, type Ok } from "@/core/input/result";
import type { Book } from "@/core/library/library";
import type { Change } from "@/core/live/events";
import { termLineOf } from "@/core/search/terms";
import { ownRow } from "@/db/owned-row";
import { books, bookTags } from "@/db/schema/books";
import { withScope, type Scope, type Transaction } from "@/db/transaction";
import { findOrCreateLabels } from "../labels";
import { announce } from "../live";
import { bookColumns } from "./book";
import { storeText } from "./content";
import { parseBookChanges, type BookChanges, type Upload } from "./input";

export async function getBook(scope: Scope, id: string): Promise<Book | undefined> {
  return withScope(scope, (tx) => findBook(scope, tx, id));
}

/** The book, its author, its tags and its content are stored together or not at all. */
export async function createBook(
  scope: Scope,
  input: unknown,
  upload?: Upload,
  imported?: { id: string; importId: string; readingPage: number; createdAt?: Date },
): Promise<Ok<Book> | Invalid | Missing> {
  const changes = await parseBookChanges(input, upload);
  if (changes.kind !== "ok") return changes;

  const id = imported?.id ?? crypto.randomUUID();
  const title = changes.value.title || changes.value.suggested.title;
  if (!title) return invalid({ title: [BLANK] });
  return withScope(scope, async (tx) => {
    await tx.insert(books).values({ ...imported, id, userId: scope.userId, title, terms: termLineOf(title) });
    return applyChanges(scope, tx, { id, title, author: null }, changes.value, "created");
  });
}

export async function updateBook(
  scope: Scope,
  id: string,
  input: unknown,
  upload?: Upload,
): Promise<Ok<Book> | Invalid | Missing> {
  if (!(await getBook(scope, id))) return missing;
  const changes = await parseBookChanges(input, upload);
  if (changes.kind !== "ok") return changes;
  if (changes.value.title === "" && !changes.value.suggested.title) return invalid({ title: [BLANK] });

  return withScope(scope, async (tx) => {
    const [book] = await tx
      .select(bookColumns)
      .from(books)
      .where(ownRow(scope, books, id))
      .for("no key update");
    return book ? applyChanges(scope, tx, book, changes.value, "updated") : missing;
  });
}

/** Entries that quote it stay whole. */
export async function deleteBook(scope: Scope, id: string): Promise<Ok | Missing> {
  return withScope(scope, async (tx) => {
    const { rowCount } = await tx.delete(books).where(ownRow(scope, books, id));
    return rowCount ? announce(scope, tx, { type: "book", action: "deleted", id }) : missing;
  });
}

async function applyChanges(
  scope: Scope,
  tx: Transaction,
  book: Pick<Book, "id" | "title" | "author">,
  { title: newTitle = book.title, author = book.author, tags, text, suggested }: BookChanges,
  action: Change["action"],
): Promise<Ok<Book> | Missing> {
  const title = newTitle || (suggested.title ?? book.title);
  const authorName = author || suggested.author;
  const [authorId = null] = await findOrCreateLabels(scope, tx, "authors", authorName ? [authorName] : []);
  await tx
    .update(books)
    .set({
      title,
      terms: termLineOf(title),
      authorId,
      updatedAt: sql`now()`,
      ...(action === "updated" && { importId: null }),
    })
    .where(ownRow(scope, books, book.id));

  if (tags) await replaceTags(scope, tx, book.id, tags);
  if (text !== undefined) await storeText(scope, tx, book.id, text);
  await announce(scope, tx, { type: "book", action, id: book.id });
  return found(await findBook(scope, tx, book.id));
}

async function replaceTags(scope: Scope, tx: Transaction, bookId: string, names: string[]): Promise<void> {
  const tagIds = [...new Set(await findOrCreateLabels(scope, tx, "tags", names))];
  await tx.delete(bookTags).where(ownRow(scope, bookTags, bookId, "bookId"));
  if (tagIds.length > 0)
    await tx.insert(bookTags).values(tagIds.map((tagId) => ({ userId: scope.userId, bookId, tagId })));
}

async function findBook(scope: Scope, tx: Transaction, id: string): Promise<Book | undefined> {
  const [book] = await tx
    .select(bookColumns)
    .from(books)
    .where(ownRow(scope, books, id));
  return book;
}
