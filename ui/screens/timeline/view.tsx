import type { ReactNode } from "react";
import { formatDate } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { ButtonLink } from "@/ui/parts/button";
import { Chips } from "@/ui/parts/chips";
import { ConfirmEmailNotice } from "@/ui/parts/confirm-email-notice";
import { EmptyState } from "@/ui/parts/empty-state";
import { EntryList } from "@/ui/parts/entry-list";
import { JournalDot } from "@/ui/parts/journal-dot";
import { Notice } from "@/ui/parts/notice";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import type { ViewProps } from "../screen";
import type { TimelineData } from "./load";
import { OnThisDayLink } from "./on-this-day-link";

export type TimelineAction = "restore";

export function View({
  data,
  user,
  actions,
  notice,
  localMailbox,
}: ViewProps<TimelineData, TimelineAction>): ReactNode {
  const { query, isFront, today, page, journals, onThisDay } = data;
  const { cursor, book, journal, date } = query;
  const { items, nextCursor } = page;
  const newEntry = addressOf("/entries/new", { journal, date });
  const parent = date
    ? { href: `/calendar?month=${date.slice(0, 7)}`, label: "Calendar" }
    : book && { href: `/books/${book}`, label: "Entries that quote a book" };
  return (
    <>
      <Notice pending={notice} undo={actions.restore} />
      {!user.confirmed && <ConfirmEmailNotice email={user.email} localMailbox={localMailbox} />}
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
                  <JournalDot color={color} /> <bdi>{name}</bdi>
                </>
              ),
            })),
          ]}
        />
      )}
      {onThisDay && <OnThisDayLink page={onThisDay} today={today} />}
      <EntryList user={user} entries={items} journals={journals} />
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
}
