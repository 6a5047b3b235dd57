import { matchesOfAny, type Query } from "../search/query";

const MOST_MARKS = 500;
const ENTITY = /&(?:#\d+|\w+);/g;
/** A word may run across these, as in un*like*ly. */
const INLINE_TAG = /^<\/?(?:a|em|strong|s|mark|code)\b/;

/** Marks where the phrases stand in what `render.ts` wrote. The first mark has the id `match`. */
export function markMatches(html: string, phrases: Query): string {
  if (phrases.length === 0) return html;
  // Words and tags take turns. The renderer escapes every other angle bracket.
  const pieces = html.split(/(<[^>]*>)/);
  const texts = pieces.map((piece, at) =>
    at % 2 ? (INLINE_TAG.test(piece) ? "" : " ") : piece.replace(ENTITY, (sign) => " ".repeat(sign.length)),
  );
  const spans = matchesOfAny(texts.join(""), phrases).slice(0, MOST_MARKS);

  let [offset, next, id] = [0, 0, ' id="match"'];
  const marked = pieces.map((piece, at) => {
    const from = offset;
    offset += texts[at]?.length ?? 0;
    if (at % 2 || !piece.trim()) return piece;
    let [written, done] = ["", 0];
    for (let span = spans[next]; span && span.start < offset; span = spans[++next]) {
      const [start, end] = [Math.max(done, span.start - from), Math.min(piece.length, span.end - from)];
      if (start < end) {
        written += `${piece.slice(done, start)}<mark data-match${id}>${piece.slice(start, end)}</mark>`;
        [done, id] = [end, ""];
      }
      if (span.end > offset) break;
    }
    return written + piece.slice(done);
  });
  return marked.join("");
}
