import type { Span } from "@/core/search/query";

/** A page, and an offset in its text. */
export interface Spot {
  page: number;
  offset: number;
}

export type Style =
  | { style: "em" | "strong" | "code" | "sup" | "sub" | "s" }
  | { style: "ruby"; reading: string }
  /** It leads to the web, or to a spot in the book, whose words open in place if they are a `note`. */
  | { style: "link"; url?: string; to?: Spot; note?: string };

export type BlockMark = Style & Span;

/** Pages are stored as these, so a field may be added and never changed. */
export interface Block {
  /** `lines` keeps its line breaks, as verse does. A `chapter` is a heading that opens a page. */
  kind: "chapter" | "heading" | "prose" | "lines" | "code" | "break" | "item" | "row" | "picture";
  text: string;
  /** Set in from the margin, as a quotation or a note. */
  inset?: boolean;
  /** With these the text is as it reads. Without, it may hold Markdown's marks. */
  marks?: BlockMark[];
  dir?: "ltr" | "rtl";
  /** An item's place in its list. It has no number where the list has none. */
  item?: { depth: number; number?: number };
  /** The offset at which each cell of a row starts. */
  cells?: number[];
  picture?: { number: number; width: number; height: number; alt: string };
  endsPage?: boolean;
}

/** In columns of a typewriter, where an ideograph takes two. */
export function widthOf(text: string): number {
  return (
    text.length +
    (text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/g)
      ?.length ?? 0)
  );
}

/** The part of a block between two offsets. A row that is cut is no longer one. */
export function partOf<One extends Block>(block: One, start: number, end: number): One {
  const marks = block.marks
    ?.filter((mark) => mark.end > start && mark.start < end)
    .map((mark) => ({
      ...mark,
      start: Math.max(0, mark.start - start),
      end: Math.min(end, mark.end) - start,
    }));
  return {
    ...block,
    text: block.text.slice(start, end),
    ...(marks && { marks }),
    ...(block.endsPage && end < block.text.length && { endsPage: false }),
    ...(block.cells && { kind: "lines", cells: undefined }),
    ...(block.item && start > 0 && { kind: "lines", item: undefined, inset: true }),
  };
}
