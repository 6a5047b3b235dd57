import { TRASH_DAYS } from "@/core/diary/entry";
import { previewOf } from "@/core/diary/preview";
import { counted } from "@/core/text/plain";
import { formatDate } from "@/core/time/dates";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { EmptyState } from "@/ui/parts/empty-state";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { SelectionBox } from "@/ui/parts/selection/box";
import { Selection } from "@/ui/parts/selection/selection";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { TrashData } from "./load";
import styles from "./trash.module.css";

export type TrashAction = "restore" | "deleteForever" | "changeMany";

export function View({
  data: { items, nextCursor, cursor, total },
  actions,
}: ViewProps<TrashData, TrashAction>): ReactNode {
  const isSelecting = total !== undefined;
  const rows = items.map((entry) => {
    const { heading, text } = previewOf(entry);
    return (
      <article key={entry.id} className={styles.entry}>
        {isSelecting && <SelectionBox id={entry.id} name={`${heading}, ${formatDate(entry.date)}`} />}
        <h2 dir="auto">{heading}</h2>
        {text && <p dir="auto">{text}</p>}
        <small>
          {formatDate(entry.date)} · gone for good in {counted(entry.daysLeft, "day")}
        </small>
        {!isSelecting && (
          <div className={styles.actions}>
            <Form action={actions.restore}>
              <Hidden name="id" value={entry.id} />
              <Submit tone="plain">Restore</Submit>
            </Form>
            <ConfirmDelete
              action={actions.deleteForever}
              id={entry.id}
              label="Delete forever"
              question="Delete this entry with its history and photos? This cannot be undone."
            />
          </div>
        )}
      </article>
    );
  });
  return (
    <>
      <PageHeader title="Trash" parent={{ href: "/entries", label: "Diary" }}>
        {!isSelecting && items.length > 0 && (
          <ButtonLink href={addressOf("/trash", { cursor, select: "true" })} tone="quiet">
            Select
          </ButtonLink>
        )}
      </PageHeader>
      {isSelecting ? (
        <Selection
          action={actions.changeMany}
          all="trash"
          total={total}
          hasMore={Boolean(cursor ?? nextCursor)}
          back="/trash"
        >
          {rows}
        </Selection>
      ) : (
        rows
      )}
      {items.length === 0 && (
        <EmptyState href="/entries" action="Back to the diary">
          The trash is empty. Deleted entries wait here for {TRASH_DAYS} days.
        </EmptyState>
      )}
      <Pager
        path="/trash"
        query={{ cursor, select: isSelecting ? "true" : undefined }}
        nextCursor={nextCursor}
        first="Latest deleted"
        next="Deleted earlier"
      />
    </>
  );
}
