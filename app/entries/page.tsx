import type { Metadata } from "next";
import { diaryClock } from "@/core/time/date-arithmetic";
import { formatDate } from "@/core/time/dates";
import { readFrontPage } from "@/domain/entries/front-page";
import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { Chips } from "@/ui/parts/chips";
import { EmptyState } from "@/ui/parts/empty-state";
import { Timeline } from "@/ui/parts/entry-list";
import { Dot } from "@/ui/parts/journal-dot";
import { Notice } from "@/ui/parts/notice";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { ConfirmationReminder } from "@/ui/screens/timeline/confirmation-prompt";
import { Memory } from "@/ui/screens/timeline/on-this-day-link";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";
import { pendingNotice } from "../_session/pending-notice";
import { restoreEntryAction } from "../trash/actions";

export const metadata: Metadata = { title: "Diary" };

export default privatePage(async (scope, { query: { cursor, book, journal, date } }) => {
  const query = { cursor, book, journal, date };
  const isFront = !Object.values(query).some(Boolean);
  const today = diaryClock(scope).date;
  const front = await readFrontPage(scope, { ...query, from: date, to: date }, isFront ? today : undefined);
  if (front.kind !== "ok") throw new NotFound();
  const { page, journals, memories } = front.value;
  const { items, nextCursor } = page;
  const newEntry = addressOf("/entries/new", { journal, date });
  const parent = date
    ? { href: `/calendar?month=${date.slice(0, 7)}`, label: "Calendar" }
    : book && { href: `/books/${book}`, label: "Entries that quote a book" };

  return (
    <>
      <Notice pending={await pendingNotice()} undo={restoreEntryAction} />
      {!scope.confirmed && <ConfirmationReminder email={scope.email} />}
      <PageHeader title={date ? formatDate(date) : "Diary"} parent={parent || undefined}>
        {(date ?? journal) ? (
          <ButtonLink href={newEntry} tone="quiet">
            Write here
          </ButtonLink>
        ) : (
          <ButtonLink href="/journals" tone="quiet">
            Journals
          </ButtonLink>
        )}
        <ButtonLink href="/trash" tone="quiet">
          Trash
        </ButtonLink>
      </PageHeader>
      {journals.length > 1 && !parent && (
        <Chips
          label="Journals"
          chips={[
            { href: "/entries", content: "All", current: !journal },
            ...journals.map(({ id, name, color }) => ({
              href: `/entries?journal=${id}`,
              current: id === journal,
              content: (
                <>
                  <Dot color={color} /> <bdi>{name}</bdi>
                </>
              ),
            })),
          ]}
        />
      )}
      {memories && <Memory page={memories} today={today} />}
      <Timeline scope={scope} entries={items} journals={journals} />
      {items.length === 0 && !cursor && !book && (
        <EmptyState href={newEntry} action={isFront ? "Write your first entry" : "Write an entry"}>
          Nothing here yet.{" "}
          {isFront && (
            <>
              How was today? Or <Link href="/import">import your past</Link>.
            </>
          )}
        </EmptyState>
      )}
      <Pager
        path="/entries"
        query={query}
        nextCursor={nextCursor}
        first="Newest entries"
        next="Older entries"
      />
    </>
  );
});
