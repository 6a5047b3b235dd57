import type { Span } from "@/core/search/query";
import { Fragment, type ReactNode } from "react";

export interface Mark extends Span {
  /** An element's name, or what draws each stretch of it. */
  style:
    | "em"
    | "strong"
    | "code"
    | "sup"
    | "sub"
    | "s"
    | "mark"
    | ((inner: ReactNode, isFirst: boolean) => ReactNode);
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
          (inner, { style: Tag, id, start: markStart }) =>
            typeof Tag === "function" ? (
              Tag(inner, markStart === from)
            ) : (
              <Tag id={markStart === from ? id : undefined}>{inner}</Tag>
            ),
          text.slice(from, edges[index + 1] ?? end),
        )}
    </Fragment>
  ));
}
