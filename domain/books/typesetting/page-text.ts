import type { Span } from "@/core/search/query";
import { NOTE_MARK } from "@/core/search/terms";
import type { Block, BlockMark } from "./block";

/** A page as it is read. Search, highlights and quotations all count their offsets in this one text. */
export interface PageText {
  text: string;
  blocks: (Omit<Block, "text" | "marks"> & Span)[];
  emphases: BlockMark[];
}

// Markdown's marks, and Project Gutenberg's underscores. Single ones must stand at a word's edge, so 2*3*4 stays.
const INLINE = new RegExp(
  [
    /\\(?<escaped>[*_#`>])/u,
    /(?<![\p{L}`])`(?<code>[^`\n]{1,200})(?<=\S)`(?![\p{L}`])/u,
    /(?<![*\d])\*\*(?<strong>[^\s*][^*]*)(?<=\S)\*\*(?!\*)/u,
    /(?<![\p{L}\p{N}*_])(?<mark>\*{1,3}|_{1,2})(?<inner>[^\s*_][^*_]*)(?<=[^\s\\])\k<mark>(?![\p{L}\p{N}*_])/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gu",
);

export function pageTextOf(source: Block[]): PageText {
  const page: PageText = { text: "", blocks: [], emphases: [] };
  for (const { text, marks, ...block } of source) {
    if (page.blocks.length > 0) page.text += "\n\n";
    const start = page.text.length;
    for (const mark of marks ?? [])
      page.emphases.push({ ...mark, start: start + mark.start, end: start + mark.end });
    let read = 0;
    for (const { 0: whole, index, groups = {} } of marks || block.kind === "code"
      ? []
      : text.matchAll(INLINE)) {
      const { escaped, code, strong, mark, inner } = groups;
      page.text += text.slice(read, index);
      const from = page.text.length;
      page.text += escaped ?? code ?? strong ?? inner ?? "";
      const style = code ? "code" : mark?.length === 1 ? "em" : "strong";
      if (!escaped) page.emphases.push({ start: from, end: page.text.length, style });
      read = index + whole.length;
    }
    page.text += text.slice(read);
    page.blocks.push({ ...block, start, end: page.text.length });
  }
  for (const { 0: mark, index } of page.text.matchAll(new RegExp(NOTE_MARK, "g"))) {
    page.emphases.push({ start: index, end: index + mark.length, style: "sup" });
  }
  return page;
}
