import type { ReactNode } from "react";
import { isShownPlainly } from "@/core/markdown/render";
import { formatDate, formatTime, formatTimeZone, formatWeekday } from "@/core/time/dates";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import { Chips } from "@/ui/parts/chips";
import { EntryMetadata } from "@/ui/parts/entry-metadata";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { Icon } from "@/ui/parts/icon";
import { packText } from "@/ui/parts/packed-text";
import { Prose } from "@/ui/parts/prose";
import type { ViewProps } from "../screen";
import { ImportedDetails } from "./imported-details";
import type { EntryData } from "./load";
import styles from "./entry.module.css";

export type EntryAction = "star" | "trash";

export function View({
  data: { entry, html, journals, before, after },
  user,
  actions,
}: ViewProps<EntryData, EntryAction>): ReactNode {
  const { id, title, date, time, timeZone, starred, pickedTags } = entry;
  const tagChips = pickedTags.map((tag) => ({
    href: addressOf("/search", { tag }),
    content: <bdi>#{tag}</bdi>,
  }));
  return (
    <article>
      <header className={styles.header}>
        <p>
          <EntryMetadata entry={entry} journals={journals}>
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
      <Prose html={packText(html)} />
      <ImportedDetails entry={entry} />
      <Chips label="Tags" chips={tagChips} />
      <footer className={styles.actions}>
        <ButtonLink href={`/entries/${id}/edit`}>Edit</ButtonLink>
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
