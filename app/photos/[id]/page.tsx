import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { ButtonLink, DownloadLink } from "@/app/_ui/button";
import { PageHeader } from "@/app/_ui/page-header";

import { getPhoto, listPhotos } from "@/domain/photos";
import { formatDate } from "@/domain/text/dates";
import styles from "../photos.module.css";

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
