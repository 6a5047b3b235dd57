// A Bloom filter of neighbouring terms. Nearly every page has each word of a common phrase, but few have all
// of its pairs. The filter stays in the page's row, while the vector that it spares is stored apart.
import type { Query } from "@/core/search/query";
import { WORD_PAIR_BITS } from "@/db/schema/books";
import { crc32 } from "node:zlib";

/** A bit string for Postgres, with one bit set for each two terms that follow each other in a run. */
export function pairsIn(runs: string[][]): string {
  const bits = Array<number>(WORD_PAIR_BITS).fill(0);
  for (const terms of runs)
    for (let at = 1; at < terms.length; at++)
      bits[crc32(`${terms[at - 1]} ${terms[at]}`) % WORD_PAIR_BITS] = 1;
  return bits.join("");
}

/** The bits that every matching page has. A term that may be only the start of a word is in no known pair. */
export function pairsWantedBy(query: Query): string {
  return pairsIn(query.map(({ terms, openEnded }) => (openEnded ? terms.slice(0, -1) : terms)));
}
