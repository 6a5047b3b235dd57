import { diff3Merge } from "node-diff3";

/** The same place, as two writers changed it. */
export interface Overlap {
  theirs: string;
  ours: string;
}

// Lines first, which are quick to compare; then sentences, where both writers touched the same lines.
const LINES = /[^\n]+\n*|\n+/g;
const SENTENCES = /\s+|[。！？]」?|.+?(?:[.!?…]["”’)]*(?=\s)|(?=[。！？])|$)/gm;

/** The comparison is quadratic in equal pieces, which most of the spaces between sentences are. */
const MAX_SENTENCE_PIECES = 600;

/** A three-way merge that never drops what either side wrote: where they overlap, the text keeps both. */
export function mergeText(base: string, ours: string, theirs: string): { text: string; overlaps: Overlap[] } {
  const overlaps: Overlap[] = [];
  if (ours === base || ours === theirs) return { text: theirs, overlaps };
  if (theirs === base) return { text: ours, overlaps };

  const keepBoth: Resolve = (was, mine, other) => {
    const settled = withoutOverlap(was, mine, other) ?? withoutOverlap(was, other, mine);
    if (settled !== undefined) return settled;
    overlaps.push({ theirs: other.trim(), ours: mine.trim() });
    return `${other.trimEnd()}\n${mine.trimStart()}`;
  };
  const bySentence: Resolve = (...sides) =>
    sides.some((side) => piecesOf(side, SENTENCES).length > MAX_SENTENCE_PIECES)
      ? keepBoth(...sides)
      : mergeBy(SENTENCES, keepBoth, ...sides);
  return { text: mergeBy(LINES, bySentence, base, ours, theirs), overlaps };
}

type Resolve = (base: string, ours: string, theirs: string) => string;

function mergeBy(unit: RegExp, resolve: Resolve, base: string, ours: string, theirs: string): string {
  const regions = diff3Merge(piecesOf(ours, unit), piecesOf(base, unit), piecesOf(theirs, unit));
  return regions
    .map(({ ok = [], conflict }) =>
      conflict ? resolve(conflict.o.join(""), conflict.a.join(""), conflict.b.join("")) : ok.join(""),
    )
    .join("");
}

function piecesOf(text: string, unit: RegExp): string[] {
  return text.match(unit) ?? [];
}

/** diff3 also reports changes that merely touch, as when one side only adds before or after the other's edit. */
function withoutOverlap(base: string, one: string, other: string): string | undefined {
  if (one.trim() === "") return other || one;
  const endsSentence = /(^|[.!?…。！？]["”’)」]*)$/.test(base.slice(-5));
  const [after, before] = [one.slice(base.length), one.slice(0, one.length - base.length)];
  if (one.startsWith(base) && (endsSentence ? /^\s/ : /^\n/).test(after)) return other + after;
  if (one.endsWith(base) && /(\n|[.!?…]\s)$/.test(before.slice(-2))) return before + other;
  return undefined;
}
