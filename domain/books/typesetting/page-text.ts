import type { Span } from "../../text/query";
import { NOTE_MARK } from "../../text/terms";
import type { Block } from "./block";

export interface Emphasis extends Span {
  style: "em" | "strong" | "sup";
}

/** A page as it is read. Search, highlights and quotations all count their offsets in this one text. */
export interface PageText {
  text: string;
  blocks: (Omit<Block, "text"> & Span)[];
  emphases: Emphasis[];
}

// Markdown's marks, and Project Gutenberg's underscores. They must stand at a word's edge, so 2*3*4 stays.
const EMPHASIS = /(?<![\p{L}\p{N}*_])(\*{1,3}|_{1,2})(?=[^\s*_])([^*_]+)(?<=\S)\1(?![\p{L}\p{N}*_])/gu;

export function pageTextOf(source: Block[]): PageText {
  const page: PageText = { text: "", blocks: [], emphases: [] };
  for (const { text, ...block } of source) {
    if (page.blocks.length > 0) page.text += "\n\n";
    const start = page.text.length;
    let removed = 0;
    page.text += text.replace(EMPHASIS, (_whole, mark: string, inner: string, at: number) => {
      const from = start + at - removed;
      page.emphases.push({ start: from, end: from + inner.length, style: mark.length > 1 ? "strong" : "em" });
      removed += 2 * mark.length;
      return inner;
    });
    page.blocks.push({ ...block, start, end: page.text.length });
  }
  for (const { 0: mark, index } of page.text.matchAll(new RegExp(NOTE_MARK, "g"))) {
    page.emphases.push({ start: index, end: index + mark.length, style: "sup" });
  }
  return page;
}
