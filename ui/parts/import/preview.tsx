import type { ImportPreview } from "@/core/formats/preview";
import { PHOTO_PATH, type Photo } from "@/core/markdown/media-links";
import { renderMarkdown } from "@/core/markdown/render";
import { counted } from "@/core/text/plain";
import { formatDate, formatTime, formatWeekday } from "@/core/time/dates";
import type { ReactNode } from "react";
import { EntryMetadata } from "../entry-metadata";
import { packText } from "../packed-text";
import { Prose } from "../prose";
import styles from "./import.module.css";
import { ImportWarnings } from "./warnings";

interface Props {
  format: string;
  preview: ImportPreview;
  hour12: boolean;
  /** What confirms it, or corrects it. */
  children: ReactNode;
}

const PLACES = [[], ["The entry"], ["The first", "The last"], ["The first", "From the middle", "The last"]];

export function Preview({ format, preview, hour12, children }: Props): ReactNode {
  const { entries, duplicates, books, highlights, samples, warnings, warningCount } = preview;
  const counts = [
    (entries > 0 || books === 0) && counted(entries, "entry", "entries"),
    books > 0 && counted(books, "book"),
    highlights > 0 && counted(highlights, "highlight"),
  ];
  const [from, to] = [samples[0], samples.at(-1)].map((one) => one && formatDate(one.date));
  return (
    <>
      <p className={styles.found} role="status">
        Read as {format}: <strong>{counts.filter(Boolean).join(" and ")}</strong>
        {from && (from === to ? `, of ${from}` : `, from ${from} to ${to ?? ""}`)}.{" "}
        {duplicates > 0 &&
          `You have ${duplicates === entries ? "all of it" : counted(duplicates, "entry", "entries") + " of it"} already, which will not be added again. `}
        Nothing is imported yet.
      </p>
      {samples.map(
        ({ date, time, title, content, journal, tags, mood, starred, place, files, pictures }, at) => (
          <article key={at} className={styles.sample} aria-label={PLACES[samples.length]?.[at]}>
            <p>
              <EntryMetadata
                entry={{ journalId: "", mood, starred }}
                {...{ journals: [], tags, place }}
                hint={[
                  journal && `in ${journal}`,
                  files > 0 && counted(files, "photo or file", "photos or files"),
                ]
                  .filter(Boolean)
                  .join(" · ")}
              >
                {formatWeekday(date)}, {formatDate(date)}
                {time && ` · ${formatTime(time, hour12)}`}
              </EntryMetadata>
            </p>
            {title && <h2 dir="auto">{title}</h2>}
            <Prose html={packText(htmlOf(content, pictures))} entry={undefined} />
          </article>
        ),
      )}
      <ImportWarnings count={warningCount} warnings={warnings} heading="to be skipped or changed" />
      {warningCount > warnings.length && <p>The report names them all, after the import.</p>}
      {children}
    </>
  );
}

/** A preview that an earlier release stored has no pictures. */
function htmlOf(content: string, pictures: Photo[] = []): string {
  const media = new Map(pictures.map((one) => [PHOTO_PATH + one.id, one]));
  return renderMarkdown(content, { media, shown: new Set(), withLines: false });
}
