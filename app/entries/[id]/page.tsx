import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { ButtonLink } from "@/app/_ui/button";
import { Hidden } from "@/app/_ui/fields";
import { Form, Submit } from "@/app/_ui/form";
import { Prose } from "@/app/_ui/prose";
import { formatDate, formatTimeZone, formatWeekday } from "@/domain/text/dates";
import { deleteEntryAction } from "../actions";
import { ownedEntry } from "../owned";
import styles from "./page.module.css";

export const metadata: Metadata = { title: "Entry" };

export default ownerPage(ownedEntry, (_scope, { id, title, content, date, time, timeZone, photos }) => (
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
    <Prose markdown={content} photos={photos} />
    <footer className={styles.actions}>
      <ButtonLink href={`/entries/${id}/edit`}>Edit</ButtonLink>
      <ButtonLink href={`/entries/${id}/history`} tone="quiet">
        History
      </ButtonLink>
      <Form action={deleteEntryAction}>
        <Hidden name="id" value={id} />
        <Submit tone="quiet">Delete</Submit>
      </Form>
    </footer>
  </article>
));
