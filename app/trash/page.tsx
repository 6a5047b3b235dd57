import type { Metadata } from "next";
import { formatDate } from "@/core/time/dates";
import { listTrash, previewOf, TRASH_DAYS } from "@/domain/entries";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { EmptyState } from "@/ui/parts/empty-state";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import styles from "@/ui/screens/trash/trash.module.css";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";
import { deleteForeverAction, restoreEntryAction } from "./actions";

export const metadata: Metadata = { title: "Trash" };

export default privatePage(async (scope, { query: { cursor } }) => {
  const trash = await listTrash(scope, { cursor });
  if (trash.kind !== "ok") throw new NotFound();
  const { items, nextCursor } = trash.value;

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
              <Form action={restoreEntryAction}>
                <Hidden name="id" value={entry.id} />
                <Submit tone="plain">Restore</Submit>
              </Form>
              <ConfirmDelete
                action={deleteForeverAction}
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
});
