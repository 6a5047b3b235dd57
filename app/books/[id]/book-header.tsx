import { READING_STATUSES, type Book } from "@/core/library/library";
import { formatDate } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import type { ReactNode } from "react";
import { deleteBookAction } from "../actions";
import styles from "./book-header.module.css";

export function BookHeader({
  book: { id, title, author, tags, pageCount, chapterCount, status, rating, finishedOn },
  children,
}: {
  book: Book;
  /** More tools. */
  children?: ReactNode;
}): ReactNode {
  const tools = [
    { label: "Contents", path: "contents", shown: chapterCount > 0 },
    { label: "Search", path: "search", shown: pageCount > 0 },
    { label: "Highlights", path: "highlights", shown: true },
    { label: "Edit", path: "edit", shown: true },
  ];
  const reading = [
    finishedOn ? `Finished ${formatDate(finishedOn)}` : status && READING_STATUSES[status],
    rating && `${rating} of 5`,
  ]
    .filter(Boolean)
    .join(" · ");
  return (
    <header className={styles.header}>
      <h1 dir="auto">{title}</h1>
      <p className={styles.labels}>
        {author && (
          <Link href={addressOf("/books", { author })} className={styles.author} dir="auto">
            {author}
          </Link>
        )}
        {reading && <span>{reading}</span>}
        {tags.map((tag) => (
          <Link key={tag} href={addressOf("/books", { tag })} className={styles.tag} dir="auto">
            {tag}
          </Link>
        ))}
      </p>
      <div className={styles.tools}>
        {tools
          .filter(({ shown }) => shown)
          .map(({ label, path }) => (
            <ButtonLink key={path} href={`/books/${id}/${path}`} tone="quiet">
              {label}
            </ButtonLink>
          ))}
        {children}
        <ConfirmDelete
          action={deleteBookAction}
          id={id}
          question="Delete this book, with its text and highlights? Entries that quote it stay as they are."
        />
      </div>
    </header>
  );
}
