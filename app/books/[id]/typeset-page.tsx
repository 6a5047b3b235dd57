import type { ReactNode } from "react";
import type { BookPage } from "@/domain/books";
import { highlighted, MarkedText } from "@/ui/parts/marked-text";
import styles from "./typeset-page.module.css";

const TAGS = { chapter: "h2", heading: "h2", prose: "p", lines: "p", code: "pre" } as const;

export function TypesetPage({
  page: { text, blocks, emphases, highlights, chapter },
}: {
  page: BookPage;
}): ReactNode {
  // Search results link to the first match.
  const matches = highlighted(highlights).map((mark, index) =>
    index === 0 ? { ...mark, id: "match" } : mark,
  );
  const marks = [...emphases, ...matches];

  return (
    <article className={styles.page}>
      {chapter && blocks[0]?.kind !== "chapter" && (
        <p dir="auto" className={styles.runningHead}>
          {chapter}
        </p>
      )}
      {blocks.map(({ kind, inset, start, end }) => {
        if (kind === "break") return <hr key={start} />;
        const Tag = TAGS[kind];
        return (
          <Tag key={start} dir="auto" data-start={start} data-kind={kind} data-inset={inset}>
            <MarkedText text={text} marks={marks} start={start} end={end} />
          </Tag>
        );
      })}
    </article>
  );
}
