export const HIGHLIGHT_LENGTH = 10_000;

/** A passage of a book that its reader has kept. One that was imported may be only a note. */
export interface Highlight {
  id: string;
  text: string;
  note: string;
  /** Null while the passage is not in the book's text. */
  page: number | null;
  createdAt: Date;
}

export interface ListedHighlight extends Highlight {
  book: { id: string; title: string; author: string | null };
  /** The day of the diary on which it was kept. */
  date: string;
  /** The latest of the entries that quote it. */
  quotedIn: { id: string; date: string }[];
}

export function addressOfHighlight(bookId: string, { id, page }: Pick<Highlight, "id" | "page">): string {
  return `/books/${bookId}?${page ? `page=${page}&` : ""}peek=1&highlight=${id}#highlight`;
}
