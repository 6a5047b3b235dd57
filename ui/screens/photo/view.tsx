import { formatDate } from "@/core/time/dates";
import { ButtonLink, DownloadLink } from "@/ui/parts/button";
import { PageHeader } from "@/ui/parts/page-header";
import type { ReactNode } from "react";
import styles from "../photos/photos.module.css";
import type { ViewProps } from "../screen";
import type { PhotoData } from "./load";

export function View({ data: { photo, shownIn } }: ViewProps<PhotoData>): ReactNode {
  const { url, width, height } = photo;
  return (
    <div data-wide>
      <PageHeader
        title={shownIn ? formatDate(shownIn.date) : "Photo"}
        parent={{ href: "/photos", label: "Photos" }}
      >
        {shownIn && (
          <ButtonLink href={`/entries/${shownIn.entryId}`} tone="quiet">
            Read the entry
          </ButtonLink>
        )}
        <DownloadLink href={`${url}?size=original`} tone="quiet">
          Download the original
        </DownloadLink>
      </PageHeader>
      <img src={url} width={width} height={height} alt="Your photo, in full" className={styles.full} />
      {shownIn?.caption && (
        <p dir="auto" className={styles.caption}>
          {shownIn.caption}
        </p>
      )}
    </div>
  );
}
