import type { Counted } from "@/core/diary/stats";
import { thumbnailUrl } from "@/core/markdown/media-links";
import { counted } from "@/core/text/plain";
import { formatDayAndMonth } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { entryAddress, filtersOfYear, type Filters } from "@/ui/navigation/filters";
import { ButtonLink } from "@/ui/parts/button";
import { EmptyState } from "@/ui/parts/empty-state";
import { IndexList } from "@/ui/parts/index-list";
import { PageHeader } from "@/ui/parts/page-header";
import { PlaceList } from "@/ui/parts/place-list";
import { PreviousNext } from "@/ui/parts/previous-next";
import { Totals } from "@/ui/parts/totals";
import type { ReactNode } from "react";
import { YearGrid } from "../calendar/year-grid";
import type { ViewProps } from "../screen";
import type { ReviewData } from "./load";
import styles from "./review.module.css";

const PHOTOS = 6;

export function View({ data, user: { weekStart } }: ViewProps<ReviewData>): ReactNode {
  const { year, today, years, days, moods, tags, books, places, booksFinished } = data;
  const range = filtersOfYear(year);
  const [before, after] = [years.findLast((one) => one < year), years.find((one) => one > year)].map(
    (one) => one && `/review?year=${one}`,
  );
  const header = (
    <PageHeader title={`${Number(year)} in review`} parent={{ href: "/stats", label: "Stats" }}>
      <PreviousNext unit="year" before={before} after={after} />
    </PageHeader>
  );
  if (days.length === 0)
    return (
      <>
        {header}
        <EmptyState href="/entries/new" action="Write an entry">
          Nothing was written in this year.
        </EmptyState>
      </>
    );

  const sum = (figure: "entries" | "words"): number => days.reduce((total, day) => total + day[figure], 0);
  const pictured = days.filter(({ photoId }) => photoId);
  const spread = pictured.filter(
    (_, at) =>
      at === 0 ||
      Math.floor((at * PHOTOS) / pictured.length) > Math.floor(((at - 1) * PHOTOS) / pictured.length),
  );
  const listOf = <T extends Counted>(items: T[], filterOf: (item: T) => Filters): ReactNode => (
    <IndexList
      rows={items.map((item) => ({
        href: addressOf("/entries", { ...range, ...filterOf(item) }),
        name: item.name,
        figure: counted(item.count, "entry", "entries"),
      }))}
    />
  );
  const parts = {
    Moods: moods.length > 0 && listOf(moods, ({ name }) => ({ mood: name })),
    Places: places.length > 0 && <PlaceList places={places} filters={range} />,
    Tags: tags.length > 0 && listOf(tags, ({ name }) => ({ tag: name })),
    "Books you finished": booksFinished > 0 && (
      <IndexList
        rows={[
          {
            href: `/books?finishedIn=${year}`,
            name: "On your shelf",
            figure: counted(booksFinished, "book"),
          },
        ]}
      />
    ),
    "Books you quoted": books.length > 0 && listOf(books, ({ id }) => ({ book: id })),
  };

  return (
    <>
      {header}
      <Totals figures={{ "Days written": days.length, Entries: sum("entries"), Words: sum("words") }} />
      <p className={styles.ways}>
        <ButtonLink href={addressOf("/read", range)}>Read this year</ButtonLink>
        <ButtonLink href={addressOf("/entries", range)} tone="quiet">
          As a list
        </ButtonLink>
      </p>
      {spread.length > 0 && (
        <ol className={styles.photos} aria-label="Photos">
          {spread.map(({ date, entries, entryId = "", photoId }) => (
            <li key={date}>
              <Link href={entries === 1 ? entryAddress(entryId, range) : `/entries?date=${date}`}>
                <img src={thumbnailUrl(photoId ?? "")} alt="" />
                {formatDayAndMonth(date)}
              </Link>
            </li>
          ))}
        </ol>
      )}
      <section className={styles.part}>
        <h2 className={styles.heading}>Days</h2>
        <YearGrid {...{ year, today, weekStart }} days={new Map(days.map((day) => [day.date, day]))} />
      </section>
      <div className={styles.lists}>
        {Object.entries(parts).map(
          ([title, list]) =>
            list && (
              <section key={title} className={styles.part}>
                <h2 className={styles.heading}>{title}</h2>
                {list}
              </section>
            ),
        )}
      </div>
    </>
  );
}
