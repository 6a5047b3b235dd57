import type { Span } from "@/core/search/query";
import type { BookPage } from "@/domain/books";
import { Link } from "@/ui/navigation";
import { highlighted, MarkedText, type Mark } from "@/ui/parts/marked-text";
import type { ReactNode } from "react";
import type { TypeChoices } from "./type-choices";
import styles from "./typeset-page.module.css";

type PageBlock = BookPage["blocks"][number];
type Emphasis = BookPage["emphases"][number];

const TAGS = { chapter: "h2", heading: "h2", prose: "p", lines: "p", code: "pre", item: "li" } as const;

interface Props {
  bookId: string;
  page: BookPage;
  type: TypeChoices;
  kept: (Span & { id: string })[];
  /** The highlight that a link has led to. */
  soughtId: string | undefined;
  /** An offset in the paragraph to open at. */
  place: number;
}

export function TypesetPage({
  bookId,
  page: { text, blocks, emphases, highlights, chapter, number: pageNumber },
  type,
  kept,
  soughtId,
  place,
}: Props): ReactNode {
  const marks: Mark[] = [
    ...emphases.map((one) => markOf(bookId, one)),
    // Search results link to the first match.
    ...highlighted(highlights).map((mark, index) => (index === 0 ? { ...mark, id: "match" } : mark)),
    ...kept.map(({ id, ...span }): Mark => ({
      ...span,
      style: "mark",
      id: id === soughtId ? "highlight" : undefined,
    })),
  ];
  const opening = place > 0 ? blocks.findLast(({ start }) => start <= place) : undefined;

  function draw(block: PageBlock): ReactNode {
    const { kind, inset, start, end, dir = "auto", item, cells = [], picture } = block;
    const id = block === opening ? "place" : undefined;
    if (kind === "break") return <hr key={start} id={id} />;
    if (kind === "picture") {
      const { number, ...shape } = picture ?? { alt: "" };
      return (
        <img
          key={start}
          id={id}
          src={`/api/v1/books/${bookId}/pictures/${number}`}
          {...shape}
          alt={shape.alt}
        />
      );
    }
    if (kind === "row")
      return (
        <tr key={start} id={id}>
          {cells.map((from, at) => (
            <td key={at} dir={dir} data-start={start + from}>
              <MarkedText
                text={text}
                marks={marks}
                start={start + from}
                end={start + (cells[at + 1] ?? end - start)}
              />
            </td>
          ))}
        </tr>
      );
    const Tag = TAGS[kind];
    return (
      <Tag
        key={start}
        id={id}
        dir={dir}
        data-start={start}
        data-kind={kind}
        data-inset={inset}
        data-depth={item?.depth}
        value={item?.number}
      >
        <MarkedText text={text} marks={marks} start={start} end={end} />
      </Tag>
    );
  }

  return (
    <>
      <article
        className={styles.page}
        data-size={type.size}
        data-width={type.width}
        data-spacing={type.spacing}
      >
        {chapter && blocks[0]?.kind !== "chapter" && (
          <p dir="auto" className={styles.runningHead}>
            {chapter}
          </p>
        )}
        {runsOf(blocks).map((run) => {
          const [{ kind, start, dir }] = run;
          if (kind === "item") return <ul key={start}>{run.map(draw)}</ul>;
          if (kind !== "row") return draw(run[0]);
          return (
            <div key={start} data-table role="group" aria-label="Table" tabIndex={0}>
              <table dir={dir}>
                <tbody>{run.map(draw)}</tbody>
              </table>
            </div>
          );
        })}
      </article>
      {emphases.map(
        (mark) =>
          mark.style === "link" &&
          mark.note && (
            <div
              key={mark.start}
              id={`note-${mark.start}`}
              popover="auto"
              role="note"
              className={styles.note}
            >
              <p dir="auto">{mark.note}</p>
              {mark.to && mark.to.page !== pageNumber && (
                <Link href={addressOfSpot(bookId, mark.to)}>See it on page {mark.to.page}</Link>
              )}
            </div>
          ),
      )}
    </>
  );
}

/** The items of a list and the rows of a table come together, and any other block alone. */
function runsOf(blocks: PageBlock[]): [PageBlock, ...PageBlock[]][] {
  const runs: [PageBlock, ...PageBlock[]][] = [];
  for (const block of blocks) {
    const last = runs.at(-1);
    if (last?.[0].kind === block.kind && (block.kind === "item" || block.kind === "row")) last.push(block);
    else runs.push([block]);
  }
  return runs;
}

function addressOfSpot(bookId: string, { page, offset }: { page: number; offset: number }): string {
  return `/books/${bookId}?page=${page}${offset > 0 ? `&at=${offset}#place` : ""}`;
}

function markOf(bookId: string, mark: Emphasis): Mark {
  const { start, end } = mark;
  if (mark.style === "ruby")
    // The reading is drawn by a style, so that it counts in no selection.
    return {
      start,
      end,
      style: (inner, isFirst) => (
        <ruby>
          {inner}
          {isFirst && <rt data-reading={mark.reading} />}
        </ruby>
      ),
    };
  if (mark.style !== "link") return mark;
  const { url, to, note } = mark;
  function link(inner: ReactNode): ReactNode {
    if (note)
      return (
        <button type="button" popoverTarget={`note-${start}`}>
          {inner}
        </button>
      );
    return to ? (
      <Link href={addressOfSpot(bookId, to)}>{inner}</Link>
    ) : (
      <a href={url} rel="noreferrer">
        {inner}
      </a>
    );
  }
  return { start, end, style: link };
}
