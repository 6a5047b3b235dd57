import type { Token } from "markdown-it";
import { isChecksumName } from "./media-links";

/** What a token says, without its markup. */
export function wordsOf(token: Token): string {
  if (token.type === "image") return captionOf(token);
  if (token.children) return token.children.map(wordsOf).join("");
  // Without its marks, what was struck out would read as meant.
  if (token.tag === "s") return token.markup;
  if (token.type.endsWith("break")) return "\n";
  return isChecksumName(token.content) && token.level > 0 ? "" : token.content;
}

/** An image's title, or else the words that stand for it. */
export function captionOf(image: Token): string {
  return String(image.attrGet("title") ?? "") || (image.children ?? []).map(wordsOf).join("");
}

export function boxOf(isDone: boolean | undefined): string {
  return isDone === undefined ? "" : isDone ? "☑ " : "☐ ";
}
