// Postgres's own parser is never used: vectors and queries are written out from our terms.
import type { Query } from "@/core/search/query";

/**
 * A `tsvector` of a passage. Its own terms get weight A and those of the run-on do not, so that a
 * phrase is found on the one passage where it starts. `marks` say whose it is, for the index to narrow by.
 */
export function vectorOf(own: string[], runOn: string[], marks: string[]): string {
  const positions = new Map<string, string>();
  let position = 0;
  for (const [part, weight] of [
    [own, "A"],
    [runOn, ""],
  ] as const) {
    for (const term of part) {
      const earlier = positions.get(term);
      positions.set(term, `${earlier ? `${earlier},` : ""}${++position}${weight}`);
    }
  }
  const terms = [...positions].map(([term, places]) => `'${term}':${places}`);
  return [...marks.map(markTerm), ...terms].join(" ");
}

/** A `tsquery` that the index alone can answer: every term, in any order. */
export function looseQueryOf(query: Query, mark: string): string {
  const terms = query.flatMap(({ terms, openEnded }) =>
    terms.map((term, at) => `'${term}'${openEnded && at === terms.length - 1 ? ":*" : ""}`),
  );
  return [markTerm(mark), ...terms].join(" & ");
}

/** A `tsquery` for the phrases themselves, which has to read each vector. */
export function exactQueryOf(query: Query, excluded: Query): string {
  const phrases = [...query, ...excluded].map(({ terms, openEnded }) =>
    terms.map((term, at) => {
      const flags = `${openEnded && at === terms.length - 1 ? "*" : ""}${at === 0 ? "A" : ""}`;
      return `'${term}'${flags && `:${flags}`}`;
    }),
  );
  return phrases.map((terms, at) => `${at < query.length ? "" : "!"}(${terms.join(" <-> ")})`).join(" & ");
}

/** Terms hold no punctuation, so they need no escaping, and none can be mistaken for a mark. */
function markTerm(id: string): string {
  return `'@${id}'`;
}
