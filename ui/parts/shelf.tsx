import type { Page } from "@/core/input/paging";
import { READING_STATUSES, type Book } from "@/core/library/library";
import type { ReactNode } from "react";
import { Link } from "../navigation";
import { Pager } from "./pager";
import styles from "./shelf.module.css";

const CLOTHS = 8;

export function Shelf({
  page,
  path,
  query,
}: {
  page: Page<Book>;
  path: string;
  query: Record<string, string | undefined>;
}): ReactNode {
  return (
    <>
      {page.items.length > 0 && (
        <ul className={styles.shelf}>
          {page.items.map((book) => (
            <li key={book.id}>
              <Link href={`/books/${book.id}`} className={styles.cover} data-cloth={clothOf(book)}>
                {book.coverUrl && <img src={book.coverUrl} alt="" title={book.title} loading="lazy" />}
                <strong dir="auto">{book.title}</strong>{" "}
                {book.author && <span dir="auto">{book.author}</span>}
              </Link>
              <p className={styles.place}>
                {progressOf(book)}
                {book.readingPage > 0 && book.status !== "read" && (
                  <progress aria-hidden value={book.readingPage} max={book.pageCount} />
                )}
              </p>
            </li>
          ))}
        </ul>
      )}
      <Pager path={path} query={query} nextCursor={page.nextCursor} first="Latest books" next="More books" />
    </>
  );
}

/** A book keeps its colour when it is renamed or moved. */
function clothOf({ id }: Book): number {
  return Number.parseInt(id.slice(0, 2), 16) % CLOTHS;
}

function progressOf({ readingPage, pageCount, status, rating }: Book): string {
  if (status === "read") return rating ? `Read · ${rating} ★` : "Read";
  if (status && (pageCount === 0 || readingPage === 0)) return READING_STATUSES[status];
  if (pageCount === 0) return "No text yet";
  if (pageCount === 1) return "One page";
  if (readingPage === 0) return "Not begun";
  if (readingPage === pageCount) return "Finished";
  return `${Math.max(1, Math.floor((100 * readingPage) / pageCount))}% read`;
}
