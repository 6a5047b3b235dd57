import type { Metadata } from "next";
import { thumbnailUrl } from "@/core/markdown/photo-links";
import { formatDate } from "@/core/time/dates";
import { listPhotos } from "@/domain/photos";
import { Link } from "@/ui/navigation";
import { ByMonth } from "@/ui/parts/by-month";
import { EmptyState } from "@/ui/parts/empty-state";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import styles from "@/ui/screens/photos/photos.module.css";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";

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
