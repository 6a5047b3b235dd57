import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { ButtonLink, DownloadLink } from "@/ui/parts/button";
import { PageHeader } from "@/ui/parts/page-header";

import { getPhoto, listPhotos } from "@/domain/photos";
import { formatDate } from "@/core/time/dates";
import styles from "@/ui/screens/photos/photos.module.css";

export const metadata: Metadata = { title: "Photo" };

export default ownerPage({ table: "photos", find: getPhoto }, async (scope, { id, url, width, height }) => {
  const places = await listPhotos(scope, { photo: id, limit: 1 });
  const [place] = places.kind === "ok" ? places.value.items : [];
  return (
    <div data-wide>
      <PageHeader
        title={place ? formatDate(place.date) : "Photo"}
        parent={{ href: "/photos", label: "Photos" }}
      >
        {place && (
          <ButtonLink href={`/entries/${place.entryId}`} tone="quiet">
            Read the entry
          </ButtonLink>
        )}
        <DownloadLink href={`${url}?size=original`} tone="quiet">
          Download the original
        </DownloadLink>
      </PageHeader>
      <img src={url} width={width} height={height} alt="Your photo, in full" className={styles.full} />
    </div>
  );
});
