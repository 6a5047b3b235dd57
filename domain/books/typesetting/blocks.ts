import { widthOf, type Block } from "./block";
import { indentOf, reflow, wrapWidthOf } from "./reflow";

const MARKED_HEADING = /^(#{1,6})[ \t]+(\S.*)$/;
const FENCE = /^```[^`]{0,40}$/;
/** A fence with no end this near is just text, and must not swallow the rest of the book. */
const MAX_CODE_LENGTH = 20_000;
const SCENE_BREAK = /^\s*([-*_=~]\s*){3,40}$/;

/** A text with no blank line at all is still taken a piece at a time. */
const MAX_PARAGRAPH_LINES = 2000;

/** Reads plain text and Markdown alike, a block at a time. */
export function* blocksOf(text: string): Generator<Block, void, void> {
  const width = wrapWidthOf(text);
  let lines: string[] = [];
  let fenced = false;

  function* endParagraph(): Generator<Block, void, void> {
    if (fenced && lines.length > 0) yield { kind: "code", text: lines.join("\n"), inset: true };
    else if (lines.length > 0) yield* paragraphBlocks(lines, width);
    lines = [];
  }

  for (const { 0: raw, index } of text.matchAll(/[^\n]*\n|[^\n]+/g)) {
    const line = raw.trimEnd().normalize();
    const heading = fenced || line.length > 300 ? null : MARKED_HEADING.exec(line);
    const isFence =
      FENCE.test(line) && (fenced || text.slice(index, index + MAX_CODE_LENGTH).includes("\n```"));
    const isGap = line === "" || line === ">";
    if (isGap || isFence || heading || lines.length >= MAX_PARAGRAPH_LINES) yield* endParagraph();

    if (isFence) fenced = !fenced;
    else if (heading) {
      const title = withoutLinks(heading[2] ?? "").replace(/ #+$/, "");
      yield { kind: (heading[1]?.length ?? 0) <= 2 ? "chapter" : "heading", text: title };
    } else if (!isGap) lines.push(line);
  }
  yield* endParagraph();
}

function* paragraphBlocks(source: string[], width: number | undefined): Generator<Block, void, void> {
  const [first = "", second = ""] = source;
  if (source.length === 1 && SCENE_BREAK.test(first)) return yield { kind: "break", text: "" };
  if (source.length === 2 && first.length < 100 && /^(={3,}|-{3,})$/.test(second)) {
    return yield { kind: "chapter", text: first.trim() };
  }

  const quoted = source.every((line) => line.startsWith(">"));
  const lines = quoted ? source.map((line) => line.replace(/^> ?/, "")) : source;
  const margin = Math.min(...lines.map(indentOf));
  // One indented line is only a paragraph's first.
  const inset = quoted || (lines.length > 1 && margin >= 2 && widthOf(first) < 120) || undefined;

  let short: string[] = [];
  function* endShortLines(): Generator<Block, void, void> {
    const indent = Math.min(...short.map((line) => line.length - line.trimStart().length));
    const text = short.map((line) => line.slice(indent)).join("\n");
    if (short.length > 0) yield { kind: short.length > 1 ? "lines" : "prose", text, inset };
    short = [];
  }

  for (const line of reflow(lines, width).map(withoutLinks)) {
    if (widthOf(line) <= Math.max(100, width ?? 0)) short.push(line);
    else {
      yield* endShortLines();
      yield { kind: "prose", text: line.trimStart(), inset };
    }
  }
  yield* endShortLines();
}

function withoutLinks(line: string): string {
  return line.replace(
    /!?\[([^[\]]{0,300})\]\((?:https?:|[#./]|[\w-]{1,100}[./]\w)(?:[^()\s]|\(\w{1,40}\)){0,2000}(?: "[^"]{0,200}")?\)/g,
    "$1",
  );
}
