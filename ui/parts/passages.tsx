import type { ReactNode } from "react";
import type { BookMatches, Match } from "@/core/library/library";
import { withoutHeading } from "@/core/search/snippet";
import { Link } from "../navigation";
import { addressOf } from "../navigation/address";
import { ButtonLink } from "./button";
import { highlighted, MarkedText } from "./marked-text";
import styles from "./passages.module.css";

export function Passages({
  bookId,
  matches,
  q,
}: {
  bookId: string;
  matches: Match[];
  q: string | undefined;
}): ReactNode {
  return (
    <ol className={styles.passages}>
      {matches.map(({ page, chapter, ...found }) => {
        const { snippet, highlights } = chapter ? withoutHeading(found, chapter, "\n\n") : found;
        return (
          <li key={page}>
            <Link href={`${addressOf(`/books/${bookId}`, { page, q })}#match`}>
              <small>
                Page {page} {chapter && <bdi>· {chapter}</bdi>}
              </small>
              <p dir="auto">
                <MarkedText text={snippet} marks={highlighted(highlights)} />
              </p>
            </Link>
          </li>
        );
      })}
    </ol>
  );
}

export function LibraryPassages({ books, q }: { books: BookMatches[]; q: string | undefined }): ReactNode {
  return books.map(({ book, matches, more }) => (
    <section key={book.id} className={styles.book}>
      <h2 className={styles.heading} dir="auto">
        {book.title}
      </h2>
      <Passages bookId={book.id} matches={matches} q={q} />
      {more && (
        <ButtonLink href={addressOf(`/books/${book.id}/search`, { q })}>All passages in this book</ButtonLink>
      )}
    </section>
  ));
}

export function NoPassages({ q }: { q: string | undefined }): ReactNode {
  return (
    <p className={styles.none}>
      {q
        ? "No passage has those words."
        : "Case and accents do not matter. Put a phrase in quotes to find just that."}
    </p>
  );
}
