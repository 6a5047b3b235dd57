import { thumbnailUrl } from "@/core/markdown/media-links";
import { formatDate } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import { ByMonth } from "@/ui/parts/by-month";
import { EmptyState } from "@/ui/parts/empty-state";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { PhotoViewer } from "@/ui/parts/photo-viewer";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { PhotosData } from "./load";
import styles from "./photos.module.css";

export function View({ data: { items, nextCursor, cursor } }: ViewProps<PhotosData>): ReactNode {
  return (
    <div data-wide>
      <PageHeader title="Photos" />
      <PhotoViewer />
      {items.length === 0 && (
        <EmptyState href="/entries/new" action="Write an entry">
          No photos yet. Paste or drop one into an entry.
        </EmptyState>
      )}
      <div className={styles.months}>
        <ByMonth items={items} className={styles.grid}>
          {(ofMonth) =>
            ofMonth.map(({ id, entryId, date, caption, width, height }) => (
              <li key={id + entryId}>
                <Link href={`/photos/${id}`} data-entry={entryId} data-caption={caption}>
                  <img
                    src={thumbnailUrl(id)}
                    alt={caption || `Photo of ${formatDate(date)}`}
                    width={width}
                    height={height}
                    loading="lazy"
                  />
                </Link>
              </li>
            ))
          }
        </ByMonth>
      </div>
      <Pager
        path="/photos"
        query={{ cursor }}
        nextCursor={nextCursor}
        first="Newest photos"
        next="Older photos"
      />
    </div>
  );
}
