// The parsers of markup take time in proportion to its depth for each tag, and some recurse.
import { Parser, type ParserOptions } from "htmlparser2";

export const DEEPEST = 64;

export function isTooDeep(markup: string, options?: ParserOptions): boolean {
  let [depth, deepest] = [0, 0];
  const parser: Parser = new Parser(
    {
      onopentagname: () => (deepest = Math.max(deepest, ++depth)) > DEEPEST && parser.pause(),
      onclosetag: () => depth--,
    },
    options,
  );
  parser.write(markup);
  return deepest > DEEPEST;
}

/** HTML's words, lines and images, with no element inside another. */
export function withoutNesting(html: string): string {
  return html
    .replace(/<\/(div|p|li|tr|h\d)>/gi, "<br>")
    .replace(/<(?!(?:br|img)\b)(?:[^<>]*>)?/gi, (tag) => (tag === "<" ? "&lt;" : ""));
}
