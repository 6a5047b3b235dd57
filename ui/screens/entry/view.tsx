import type { ReactNode } from "react";
import { isShownPlainly } from "@/core/markdown/render";
import { formatDate, formatTime, formatTimeZone, formatWeekday } from "@/core/time/dates";
import { writingOf } from "@/core/writing/writing";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import { Chips } from "@/ui/parts/chips";
import { EntryMetadata } from "@/ui/parts/entry-metadata";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Icon } from "@/ui/parts/icon";
import { packText } from "@/ui/parts/packed-text";
import type { ViewProps } from "../screen";
import { EditLink } from "./edit-link";
import { Facts } from "./facts";
import { LinkedFrom } from "./linked-from";
import type { EntryData } from "./load";
import { Prose } from "./prose";
import styles from "./entry.module.css";

export type EntryAction = "star" | "trash";

export function View({
  data: { entry, html, journals, linkedFrom, before, after },
  user,
  actions,
}: ViewProps<EntryData, EntryAction>): ReactNode {
  const { id, title, date, time, timeZone, starred, pickedTags, version, sitting } = entry;
  const withTasks = html.includes("<input ")
    ? { ...writingOf(entry), id, userId: user.userId, version, sitting }
    : undefined;
  const tagChips = pickedTags.map((tag) => ({
    href: addressOf("/search", { tag }),
    content: <bdi>#{tag}</bdi>,
  }));
  return (
    <article>
      <header className={styles.header}>
        <p>
          <EntryMetadata entry={entry} journals={journals} place={entry.place}>
            <time dateTime={`${date}T${time}`}>
              {formatWeekday(date)}
              {title && `, ${formatDate(date)}`} · {formatTime(time, user.hour12)}
            </time>{" "}
            · {formatTimeZone(timeZone)}
          </EntryMetadata>
        </p>
        <h1 dir="auto">{title || formatDate(date)}</h1>
      </header>
      {isShownPlainly(html) && (
        <Callout tone="aside">
          This entry has too much formatting to draw, so it is shown as it was typed.
        </Callout>
      )}
      <Prose key={id} html={packText(html)} entry={withTasks} />
      <Facts details={entry.details} />
      <Chips label="Tags" chips={tagChips} />
      <LinkedFrom entries={linkedFrom} />
      <footer className={styles.actions}>
        <EditLink id={id} />
        <Form action={actions.star}>
          <Hidden name="id" value={id} />
          <Hidden name="starred" value={String(!starred)} />
          <Submit tone="quiet" id="star">
            {starred ? "Unstar" : "Star"}
          </Submit>
        </Form>
        <ButtonLink href={`/entries/${id}/share`} tone="quiet" aria-label="Share to a circle">
          Share
        </ButtonLink>
        <ButtonLink href={`/entries/${id}/history`} tone="quiet">
          History
        </ButtonLink>
        <Form action={actions.trash}>
          <Hidden name="id" value={id} />
          <Submit tone="quiet">Delete</Submit>
        </Form>
      </footer>
      {(before ?? after) && (
        <nav aria-label="Nearby entries" className={styles.neighbours}>
          {before && (
            <ButtonLink href={`/entries/${before.id}`} tone="quiet" rel="prev">
              <Icon name="before" /> <span className="visually-hidden">Previous entry,</span>{" "}
              {formatDate(before.date)}
            </ButtonLink>
          )}
          {after && (
            <ButtonLink href={`/entries/${after.id}`} tone="quiet" rel="next">
              <span className="visually-hidden">Next entry,</span> {formatDate(after.date)}{" "}
              <Icon name="after" />
            </ButtonLink>
          )}
        </nav>
      )}
    </article>
  );
}
