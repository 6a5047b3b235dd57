import type { Metadata } from "next";
import { listTrash, previewOf, TRASH_DAYS } from "@/domain/entries";
import { formatDate } from "@/domain/text/dates";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";
import { ConfirmDelete } from "../_ui/confirm-delete";
import { EmptyState } from "../_ui/empty-state";
import { Hidden } from "../_ui/fields";
import { Form, Submit } from "../_ui/form";
import { PageHeader } from "../_ui/page-header";
import { Pager } from "../_ui/pager";
import { deleteForeverAction, restoreEntryAction } from "./actions";
import styles from "./page.module.css";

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
