import type { Metadata } from "next";
import { listEntries } from "@/domain/entries";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";
import { EmptyState } from "../_ui/empty-state";
import { Pager } from "../_ui/pager";
import { ConfirmationReminder } from "../users/confirmation-reminder";
import { Timeline } from "./timeline";

export const metadata: Metadata = { title: "Diary" };

export default privatePage(async (scope, { query: { cursor } }) => {
  const page = await listEntries(scope, { cursor });
  if (page.kind !== "ok") throw new NotFound();
  const { items, nextCursor } = page.value;

  return (
    <>
      {!scope.confirmed && <ConfirmationReminder email={scope.email} />}
      <h1>Diary</h1>
      <Timeline entries={items} />
      {items.length === 0 && !cursor && (
        <EmptyState href="/entries/new" action="Write your first entry">
          Nothing here yet. How was today?
        </EmptyState>
      )}
      <Pager
        path="/entries"
        query={{ cursor }}
        nextCursor={nextCursor}
        first="Newest entries"
        next="Older entries"
      />
    </>
  );
});
