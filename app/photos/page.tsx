import type { Metadata } from "next";
import { listPhotos } from "@/domain/photos";
import { formatDate } from "@/domain/text/dates";
import { thumbnailUrl } from "@/domain/text/photo-links";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";
import { ByMonth } from "../_ui/by-month";
import { EmptyState } from "../_ui/empty-state";
import { Link } from "../_ui/link";
import { PageHeader } from "../_ui/page-header";
import { Pager } from "../_ui/pager";
import styles from "./photos.module.css";

export const metadata: Metadata = { title: "Photos" };

export default privatePage(async (scope, { query: { cursor } }) => {
  const page = await listPhotos(scope, { cursor, limit: 60 });
  if (page.kind !== "ok") throw new NotFound();
  const { items, nextCursor } = page.value;

  return (
    <>
      <PageHeader title="Photos" />
      {items.length === 0 && (
        <EmptyState href="/entries/new" action="Write an entry">
          No photos yet. Paste or drop one into an entry.
        </EmptyState>
      )}
      <ByMonth items={items} className={styles.grid}>
        {(ofMonth) =>
          ofMonth.map(({ id, entryId, date }) => (
            <li key={id + entryId}>
              <Link href={`/photos/${id}`}>
                <img src={thumbnailUrl(id)} alt={`Photo of ${formatDate(date)}`} loading="lazy" />
              </Link>
            </li>
          ))
        }
      </ByMonth>
      <Pager
        path="/photos"
        query={{ cursor }}
        nextCursor={nextCursor}
        first="Newest photos"
        next="Older photos"
      />
    </>
  );
});
