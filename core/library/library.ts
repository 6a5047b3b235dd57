import type { Page } from "../input/paging";
import type { Input, Invalid, Ok } from "../input/result";
import type { Query, Span } from "../search/query";

export interface Book {
  id: string;
  title: string;
  author: string | null;
  tags: string[];
  pageCount: number;
  chapterCount: number;
  /** Where its owner left off, or 0 for a book that has not been begun. */
  readingPage: number;
  createdAt: Date;
  updatedAt: Date;
}

/** A page of a book that a search has found. */
export interface Match {
  page: number;
  chapter: string | null;
  snippet: string;
  highlights: Span[];
}

export interface BookMatches {
  book: { id: string; title: string; createdAt: string };
  matches: Match[];
  /** Whether the book has more matching pages than these. */
  more: boolean;
}

/** What the diary's screens ask of one user's books. */
export interface Library {
  /** The latest added first. `q` looks in titles and authors. */
  listBooks: (input: Input, excluded?: Query) => Promise<Ok<Page<Book>> | Invalid>;
  searchLibrary: (input: Input) => Promise<Ok<Page<BookMatches>> | Invalid>;
  /** The Markdown that opens an entry about a passage. */
  quotationOf: (input: Input) => Promise<string | undefined>;
}
