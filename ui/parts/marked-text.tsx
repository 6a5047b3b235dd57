import { Fragment, type ReactNode } from "react";
import type { Span } from "@/core/search/query";

export interface Mark extends Span {
  style: "em" | "strong" | "code" | "sup" | "mark";
  id?: string;
}

export function highlighted(spans: Span[]): Mark[] {
  return spans.map((span) => ({ ...span, style: "mark" }));
}

/** A stretch of a text with its marks, which may overlap. It adds no character of its own. */
export function MarkedText({
  text,
  marks,
  start = 0,
  end = text.length,
}: { text: string; marks: Mark[] } & Partial<Span>): ReactNode {
  const inside = marks.flatMap((mark) => [mark.start, mark.end]).filter((edge) => edge > start && edge < end);
  const edges = [...new Set([start, ...inside])].sort((a, b) => a - b);

  return edges.map((from, index) => (
    <Fragment key={from}>
      {marks
        .filter((mark) => mark.start <= from && from < mark.end)
        .reduce<ReactNode>(
          (inner, { style: Tag, id, start: markStart }) => (
            <Tag id={markStart === from ? id : undefined}>{inner}</Tag>
          ),
          text.slice(from, edges[index + 1] ?? end),
        )}
    </Fragment>
  ));
}
