import { sql } from "drizzle-orm";
import {
  bit,
  boolean,
  date,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  real,
  text,
  unique,
  uuid,
} from "drizzle-orm/pg-core";
import { instantOfInsert, tsvector } from "../columns";
import { ownedReference } from "../owned-reference";
import { ownerPolicy } from "../owner-policy";
import { ownerColumn } from "./accounts";
import { entries } from "./entries";
import { authors, tags } from "./labels";
import { pieceColumns, pieceRules } from "./pieces";

export const books = pgTable(
  "books",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: ownerColumn(),
    title: text().notNull(),
    /** The title's search terms. */
    terms: text().notNull(),
    authorId: uuid(),
    /** The import that brought it, until it is edited. */
    importId: uuid(),
    pageCount: integer().notNull().default(0),
    chapterCount: integer().notNull().default(0),
    /** Where the reader left off, or 0 for a book that has not been begun. */
    readingPage: integer().notNull().default(0),
    readingOffset: integer().notNull().default(0),
    /** Of the file in `book_file_chunks`. */
    fileName: text(),
    hasCover: boolean().notNull().default(false),
    status: text({ enum: ["to-read", "reading", "read"] }),
    rating: real(),
    finishedOn: date(),
    review: text().notNull().default(""),
    createdAt: instantOfInsert(),
    updatedAt: instantOfInsert(),
  },
  (table) => [
    unique("books_owner_and_id").on(table.userId, table.id),
    ownedReference("books_author", [table.userId, table.authorId], authors),
    index("books_shelf").on(table.userId, table.createdAt, table.id),
    index("books_by_author").on(table.authorId),
    ownerPolicy(),
  ],
);

export const bookTags = pgTable(
  "book_tags",
  { userId: uuid().notNull(), bookId: uuid().notNull(), tagId: uuid().notNull() },
  (table) => [
    primaryKey({ columns: [table.bookId, table.tagId] }),
    ownedReference("book_tags_book", [table.userId, table.bookId], books).onDelete("cascade"),
    ownedReference("book_tags_tag", [table.userId, table.tagId], tags).onDelete("cascade"),
    index("book_tags_by_tag").on(table.tagId),
    ownerPolicy(),
  ],
);

export const bookContents = pgTable(
  "book_contents",
  {
    id: uuid().primaryKey().defaultRandom(),
    userId: uuid().notNull(),
    bookId: uuid().notNull().unique("book_contents_one_per_book"),
    fullText: text().notNull(),
  },
  (table) => [
    ownedReference("book_contents_book", [table.userId, table.bookId], books).onDelete("cascade"),
    ownerPolicy(),
  ],
);

/** The file that a book's text came from, as it was sent. */
export const bookFileChunks = pgTable(
  "book_file_chunks",
  {
    userId: uuid().notNull(),
    bookId: uuid().notNull(),
    number: integer().notNull(),
    ...pieceColumns,
  },
  (table) => [
    primaryKey({ columns: [table.bookId, table.number] }),
    ownedReference("book_file_chunks_book", [table.userId, table.bookId], books).onDelete("cascade"),
    ...pieceRules("book_file_chunks", table),
    ownerPolicy(),
  ],
);

/** Taken from that file. Number 0 is the cover. */
export const bookPictures = pgTable(
  "book_pictures",
  {
    userId: uuid().notNull(),
    bookId: uuid().notNull(),
    number: integer().notNull(),
    type: text().notNull(),
    ...pieceColumns,
  },
  (table) => [
    primaryKey({ columns: [table.bookId, table.number] }),
    ownedReference("book_pictures_book", [table.userId, table.bookId], books).onDelete("cascade"),
    ...pieceRules("book_pictures", table),
    ownerPolicy(),
  ],
);

export const WORD_PAIR_BITS = 1024;

/** Made from the full text, or from the EPUB, so that reading and searching load neither. */
export const bookPages = pgTable(
  "book_pages",
  {
    userId: uuid().notNull(),
    bookId: uuid().notNull(),
    number: integer().notNull(),
    chapter: text(),
    opensChapter: boolean().notNull(),
    blocks: jsonb().notNull(),
    /** The next page's first words, for a phrase that runs over the end of this one. */
    runOn: text().notNull(),
    terms: tsvector().notNull(),
    /** Null on a page that an earlier release stored. */
    wordPairs: bit({ dimensions: WORD_PAIR_BITS }),
  },
  (table) => [
    primaryKey({ columns: [table.bookId, table.number] }),
    ownedReference("book_pages_book", [table.userId, table.bookId], books).onDelete("cascade"),
    index("book_pages_chapters")
      .on(table.bookId, table.number)
      .where(sql`opens_chapter`),
    // Every search reads the whole list of pending insertions, which is 4 MB by default.
    index("book_pages_terms").using("gin", table.terms).with({ gin_pending_list_limit: 1024 }),
    ownerPolicy(),
  ],
);

/** Which entries link to which books. It follows the entries' text. */
export const quotations = pgTable(
  "quotations",
  { userId: uuid().notNull(), bookId: uuid().notNull(), entryId: uuid().notNull() },
  (table) => [
    primaryKey({ columns: [table.bookId, table.entryId] }),
    ownedReference("quotations_book", [table.userId, table.bookId], books).onDelete("cascade"),
    ownedReference("quotations_entry", [table.userId, table.entryId], entries).onDelete("cascade"),
    index("quotations_by_entry").on(table.entryId),
    ownerPolicy(),
  ],
);
