import type { ReactNode } from "react";
import { TRASH_DAYS } from "@/core/diary/entry";
import { previewOf } from "@/core/diary/preview";
import { formatDate } from "@/core/time/dates";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { EmptyState } from "@/ui/parts/empty-state";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import type { ViewProps } from "../screen";
import type { TrashData } from "./load";
import styles from "./trash.module.css";

export type TrashAction = "restore" | "deleteForever";

export function View({
  data: { items, nextCursor, cursor },
  actions,
}: ViewProps<TrashData, TrashAction>): ReactNode {
  return (
    <>
      <PageHeader title="Trash" parent={{ href: "/entries", label: "Diary" }} />
      {items.length === 0 && (
        <EmptyState href="/entries" action="Back to the diary">
          The trash is empty. Deleted entries wait here for {TRASH_DAYS} days.
        </EmptyState>
      )}
      {items.map((entry) => {
        const { heading, text } = previewOf(entry);
        return (
          <article key={entry.id} className={styles.entry}>
            <h2 dir="auto">{heading}</h2>
            {text && <p dir="auto">{text}</p>}
            <small>
              {formatDate(entry.date)} · gone for good in {entry.daysLeft}{" "}
              {entry.daysLeft === 1 ? "day" : "days"}
            </small>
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
          </article>
        );
      })}
      <Pager
        path="/trash"
        query={{ cursor }}
        nextCursor={nextCursor}
        first="Latest deleted"
        next="Deleted earlier"
      />
    </>
  );
}
