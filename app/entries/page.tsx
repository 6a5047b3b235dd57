import type { Metadata } from "next";
import { readFrontPage } from "@/domain/front-page";
import { diaryClock } from "@/domain/text/calendar";
import { formatDate } from "@/domain/text/dates";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";
import { addressOf } from "../_http/address";
import { pendingNotice } from "../_session/pending-notice";
import { ButtonLink } from "../_ui/button";
import { Chips } from "../_ui/chips";
import { EmptyState } from "../_ui/empty-state";
import { Link } from "../_ui/link";
import { Notice } from "../_ui/notice";
import { PageHeader } from "../_ui/page-header";
import { Pager } from "../_ui/pager";
import { Dot } from "../journals/dot";
import { Memory } from "../on-this-day/memory";
import { restoreEntryAction } from "../trash/actions";
import { ConfirmationReminder } from "../users/confirmation-reminder";
import { Timeline } from "./timeline";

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
