import { unlockAddress } from "@/browser/device/addresses";
import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { describeFilters, listAddress } from "@/ui/navigation/filters";
import { ButtonLink } from "@/ui/parts/button";
import { Chips } from "@/ui/parts/chips";
import { ConfirmEmailNotice } from "@/ui/parts/confirm-email-notice";
import { EmptyState } from "@/ui/parts/empty-state";
import { EntryList } from "@/ui/parts/entry-list";
import { Icon } from "@/ui/parts/icon";
import { JournalDot } from "@/ui/parts/journal-dot";
import { ListTools } from "@/ui/parts/list-tools";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { Selection } from "@/ui/parts/selection/selection";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { TimelineData } from "./load";
import { OnThisDayLink } from "./on-this-day-link";
import styles from "./timeline.module.css";

export type TimelineAction = "changeMany";

/** With no more entries than this, what stands under them is still on the first screen. */
const FEW = 2;

export function View({
  data,
  user,
  actions,
  localMailbox,
}: ViewProps<TimelineData, TimelineAction>): ReactNode {
  const { filters, cursor, isFront, today, page, above, journals, onThisDay, selection } = data;
  const { journal, ...narrowing } = filters;
  const { book, from, to } = filters;
  const { items, nextCursor } = page;
  const date = from === to ? from : undefined;
  const newEntry = addressOf("/entries/new", { journal, date });
  const title = describeFilters({ ...narrowing, book: undefined }, journals);
  const parent = date
    ? { href: `/calendar?month=${date.slice(0, 7)}`, label: "Calendar" }
    : book
      ? { href: `/books/${book}`, label: "Entries that quote a book" }
      : title && { href: "/entries", label: "Diary" };
  const query = { ...filters, select: selection && "true" };
  const isOneMonth = !cursor && !nextCursor && new Set(items.map((one) => one.date.slice(0, 7))).size === 1;
  const isJustBegun = isFront && items.length <= FEW;
  const reminder = !user.confirmed && (
    <ConfirmEmailNotice email={user.email} localMailbox={localMailbox} isFootnote={isJustBegun} />
  );
  const list = (
    <>
      {above && (
        <p className={styles.newer}>
          <ButtonLink href={addressOf("/entries", { ...query, above })} tone="quiet" rel="prev">
            Newer entries
          </ButtonLink>
        </p>
      )}
      <EntryList
        {...{ user, journals, filters }}
        entries={items}
        isSelecting={Boolean(selection)}
        isReadable={!selection && !isOneMonth && !date}
      />
    </>
  );

  const isEmpty = items.length === 0 && !cursor && !book && !selection;
  const isBlank = isEmpty && isFront && journals.length === 1 && !user.hasSealed;
  const isLocked = !data.isUnlocked && journals.some(({ id, seal }) => seal && id === (journal ?? id));
  return (
    <>
      {!isJustBegun && reminder}
      <PageHeader title={title || "Diary"} parent={parent || undefined}>
        {(date ?? journal) ? (
          <ButtonLink href={newEntry} tone="quiet">
            Write here
          </ButtonLink>
        ) : (
          !isBlank && (
            <ButtonLink href="/journals" tone="quiet">
              Journals
            </ButtonLink>
          )
        )}
        <ButtonLink href="/trash" tone="quiet">
          Trash
        </ButtonLink>
      </PageHeader>
      {journals.length > 1 && (!parent || journal) && (
        <Chips
          label="Journals"
          chips={[
            { href: addressOf("/entries", { ...query, journal: "" }), content: "All", current: !journal },
            ...journals.map(({ id, name, color, seal }) => ({
              href: addressOf("/entries", { ...query, journal: id }),
              current: id === journal,
              content: (
                <>
                  <JournalDot color={color} /> <bdi>{name}</bdi>
                  {seal && <Icon name="lock" />}
                </>
              ),
            })),
          ]}
        />
      )}
      {!selection && items.length > (isFront ? 1 : 0) && <ListTools {...{ filters, cursor, isOneMonth }} />}
      {onThisDay && <OnThisDayLink page={onThisDay} today={today} />}
      {selection ? (
        <Selection
          {...selection}
          action={actions.changeMany}
          all={String(new URLSearchParams(filters))}
          hasMore={Boolean(cursor ?? nextCursor)}
          back={listAddress(filters, cursor)}
          journals={journals}
        >
          {list}
        </Selection>
      ) : (
        list
      )}
      {isEmpty && isLocked && (
        <EmptyState href={unlockAddress(addressOf("/entries", { journal }))} action="Unlock">
          Whatever is here is sealed.
        </EmptyState>
      )}
      {isEmpty && !isLocked && (
        <div data-quiet={isBlank || undefined}>
          <EmptyState href={newEntry} action={isFront ? "Write your first entry" : "Write an entry"}>
            Nothing here yet.{" "}
            {isFront && (
              <>
                How was today? Or <Link href="/import">import your past</Link>.
              </>
            )}
          </EmptyState>
        </div>
      )}
      {isJustBegun && reminder}
      <Pager
        path="/entries"
        query={{ ...query, cursor }}
        nextCursor={nextCursor}
        first="Newest entries"
        next="Older entries"
      />
    </>
  );
}
