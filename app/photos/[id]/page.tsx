import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { PageHeader } from "@/app/_ui/page-header";
import { Link } from "@/app/_ui/link";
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
        <p className={styles.links}>
          {place && <Link href={`/entries/${place.entryId}`}>Read the entry</Link>}
          <a href={`${url}?size=original`}>Download the original</a>
        </p>
      </PageHeader>
      <img src={url} width={width} height={height} alt="Your photo, in full" className={styles.full} />
    </div>
  );
});
