import type { Metadata } from "next";
import { listEntries } from "@/domain/entries";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";
import { pendingNotice } from "../_session/pending-notice";
import { ButtonLink } from "../_ui/button";
import { EmptyState } from "../_ui/empty-state";
import { Notice } from "../_ui/notice";
import { PageHeader } from "../_ui/page-header";
import { Pager } from "../_ui/pager";
import { restoreEntryAction } from "../trash/actions";
import { ConfirmationReminder } from "../users/confirmation-reminder";
import { Timeline } from "./timeline";

export const metadata: Metadata = { title: "Diary" };

export default privatePage(async (scope, { query: { cursor, book } }) => {
  const page = await listEntries(scope, { cursor, book });
  if (page.kind !== "ok") throw new NotFound();
  const { items, nextCursor } = page.value;

  return (
    <>
      <Notice pending={await pendingNotice()} undo={restoreEntryAction} />
      {!scope.confirmed && <ConfirmationReminder email={scope.email} />}
      <PageHeader
        title="Diary"
        parent={book ? { href: `/books/${book}`, label: "Entries that quote a book" } : undefined}
      >
        <ButtonLink href="/trash" tone="quiet">
          Trash
        </ButtonLink>
      </PageHeader>
      <Timeline entries={items} />
      {items.length === 0 && !cursor && !book && (
        <EmptyState href="/entries/new" action="Write your first entry">
          Nothing here yet. How was today?
        </EmptyState>
      )}
      <Pager
        path="/entries"
        query={{ cursor, book }}
        nextCursor={nextCursor}
        first="Newest entries"
        next="Older entries"
      />
    </>
  );
});
