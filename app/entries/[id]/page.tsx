import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { ButtonLink } from "@/app/_ui/button";
import { ConfirmDelete } from "@/app/_ui/confirm-delete";
import { Prose } from "@/app/_ui/prose";
import { formatDate, formatTimeZone, formatWeekday } from "@/domain/text/dates";
import { deleteEntryAction } from "../actions";
import { ownedEntry } from "../owned";
import styles from "./page.module.css";

export const metadata: Metadata = { title: "Entry" };

export default ownerPage(ownedEntry, (_scope, { id, title, content, date, time, timeZone }) => (
  <article>
    <header className={styles.header}>
      <p>
        <time dateTime={`${date}T${time}`}>
          {formatWeekday(date)}
          {title && `, ${formatDate(date)}`} · {time}
        </time>{" "}
        · {formatTimeZone(timeZone)}
      </p>
      <h1 dir="auto">{title || formatDate(date)}</h1>
    </header>
    <Prose markdown={content} />
    <footer className={styles.actions}>
      <ButtonLink href={`/entries/${id}/edit`}>Edit</ButtonLink>
      <ConfirmDelete
        action={deleteEntryAction}
        id={id}
        question="Delete this entry? This cannot be undone."
      />
    </footer>
  </article>
));
