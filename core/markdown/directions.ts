import type { StateCore, Token } from "markdown-it";
import { directionOf, hasRightToLeft } from "../text/direction";
import { wordsOf } from "./words";

const HOLDS_WORDS = /^(p|h\d|th|td)$/;
// `dir="auto"` passes over children that have a `dir` of their own, so these must be told.
const HOLDS_BLOCKS = /^(ul|ol|li|blockquote|table)$/;

/** A rule that sets each block and line in the direction of its own words. */
export function setDirections(state: StateCore): void {
  const isMixed = hasRightToLeft(state.src);
  let waiting: Token[] = [];
  for (const token of state.tokens) {
    if (token.nesting === 1 && HOLDS_WORDS.test(token.tag)) token.attrSet("dir", "auto");
    if (!isMixed) continue;
    if (HOLDS_BLOCKS.test(token.tag)) {
      if (token.nesting === 1) waiting.push(token);
      else waiting.pop();
    }
    const direction = token.children && directionOf(wordsOf(token));
    if (!direction) continue;
    for (const block of waiting) block.attrSet("dir", direction);
    waiting = [];
    token.children = withOwnLines(state, token.children ?? []);
  }
}

function withOwnLines({ Token }: StateCore, children: Token[]): Token[] {
  const lines: Token[][] = [[]];
  for (const child of children)
    if (child.type.endsWith("break") && child.level === 0) lines.push([]);
    else lines.at(-1)?.push(child);
  const directions = lines.map((line) => directionOf(line.map(wordsOf).join("")) ?? "ltr");
  if (new Set(directions).size === 1) return children;
  return lines.flatMap((line, index) => [
    ...(index > 0 ? [new Token("softbreak", "br", 0)] : []),
    Object.assign(new Token("line_open", "span", 1), { attrs: [["dir", directions[index]]] }),
    ...line,
    new Token("line_close", "span", -1),
  ]);
}
