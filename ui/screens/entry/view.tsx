import { isShownPlainly } from "@/core/markdown/shown-plainly";
import { formatDate, formatTime, formatTimeZone, formatWeekday } from "@/core/time/dates";
import { writingOf } from "@/core/writing/writing";
import { EntryNotes } from "@/ui/device/entry-notes";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import { Chips } from "@/ui/parts/chips";
import { EntryMetadata } from "@/ui/parts/entry-metadata";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { highlighted, MarkedText } from "@/ui/parts/marked-text";
import { packText } from "@/ui/parts/packed-text";
import { PhotoViewer } from "@/ui/parts/photo-viewer";
import { Prose } from "@/ui/parts/prose";
import { IfReadable, UnreadableNote } from "@/ui/sealing/unreadable";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import { EditLink } from "./edit-link";
import styles from "./entry.module.css";
import { Facts } from "./facts";
import { LinkedFrom } from "./linked-from";
import { ListPane } from "./list-pane";
import type { EntryData } from "./load";
import { Neighbours } from "./neighbours";

export type EntryAction = "star" | "trash";

export function View({
  data: { entry, html, journals, linkedFrom, before, after, filters, titleMatches, cursors },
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
  const among = <Hidden name="among" value={String(new URLSearchParams(filters))} />;
  return (
    <>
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
          <h1 dir="auto">
            {title ? <MarkedText text={title} marks={highlighted(titleMatches)} /> : formatDate(date)}
          </h1>
        </header>
        <UnreadableNote id={id} />
        <EntryNotes id={id} />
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
          <IfReadable id={id}>
            <EditLink id={id} filters={filters} />
            <Form action={actions.star}>
              <Hidden name="id" value={id} />
              {among}
              <Hidden name="starred" value={String(!starred)} />
              <Submit tone="quiet" id="star">
                {starred ? "Unstar" : "Star"}
              </Submit>
            </Form>
          </IfReadable>
          {!journals.find((journal) => journal.id === entry.journalId)?.seal && (
            <ButtonLink href={`/entries/${id}/share`} tone="quiet" aria-label="Share to a circle">
              Share
            </ButtonLink>
          )}
          <ButtonLink href={`/entries/${id}/history`} tone="quiet">
            History
          </ButtonLink>
          <Form action={actions.trash}>
            <Hidden name="id" value={id} />
            {among}
            <Submit tone="quiet">Delete</Submit>
          </Form>
        </footer>
        <Neighbours before={before} after={after} filters={filters} />
      </article>
      <PhotoViewer />
      <ListPane
        {...{ filters, cursors, journals }}
        entryId={id}
        user={{ userId: user.userId, hour12: user.hour12, revision: user.revision }}
      />
    </>
  );
}
