import type { ReactNode } from "react";
import type { Entry } from "@/core/diary/entry";
import styles from "./entry.module.css";

/** What an import brought beside the text: the place, the weather and the like, and files to download. */
export function ImportedDetails({ entry: { place, details, attachments } }: { entry: Entry }): ReactNode {
  const position =
    place?.latitude === undefined ? "" : `${place.latitude.toFixed(4)}, ${place.longitude?.toFixed(4) ?? ""}`;
  const facts: [string, ReactNode][] = [
    ...(place ? [["Place", place.name ?? position] as [string, string]] : []),
    ...Object.entries(details ?? {}),
    ...attachments.map(({ id, url, name, size }): [string, ReactNode] => [
      "Attachment",
      <a key={id} href={url} download>
        {name} ({size < 2 ** 20 ? `${Math.ceil(size / 2 ** 10)} KB` : `${(size / 2 ** 20).toFixed(1)} MB`})
      </a>,
    ]),
  ];
  if (facts.length === 0) return null;
  return (
    <dl className={styles.extras}>
      {facts.map(([name, value], index) => (
        <div key={index}>
          <dt dir="auto">{name}</dt> <dd dir="auto">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
