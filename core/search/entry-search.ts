// How what is typed into a search of entries is read, and what it then matches.
import { isInPeriod, monthNamed, periodsOf, type Period } from "./periods";
import { BARE_WORD, IN_QUOTES, lineOf, parseQuery, splitQuery, type Phrase, type Query } from "./query";

/** It holds if the entry has any of the phrases or lies in any of the periods; `negated`, if it does not. */
export interface Clause {
  phrases: Phrase[];
  periods: Period[];
  negated: boolean;
}

/** An entry matches when every clause holds. */
export type Search = Clause[];

const PART = new RegExp(String.raw`(?:(?<!\S)-)?(?:${IN_QUOTES}|${BARE_WORD})`, "g");
const LONGEST_DATE = 5;

/** Words, phrases in quotes, and a minus sign. This is the API's `q`. */
export function readPlainly(typed: string): Search {
  const { kept, excluded } = splitQuery(typed);
  return [
    ...parseQuery(kept).map((phrase) => ({ phrases: [phrase], periods: [], negated: false })),
    ...excluded.map((phrase) => ({ phrases: [phrase], periods: [], negated: true })),
  ];
}

/** The same, and also `OR`, years, months and dates. This is the API's `search`. */
export function readSearch(typed: string): Search {
  const parts = typed.match(PART) ?? [];
  const search: Search = [];
  let joins = false;
  for (let at = 0; at < parts.length;) {
    const last = search.at(-1);
    if (parts[at] === "OR" && last) {
      [joins, at] = [true, at + 1];
      continue;
    }
    const { clause, length } = clauseAt(parts, at);
    at += length;
    if (!clause) continue;
    // No entry lies in two years, so a list of them can only mean any one.
    if (last && !last.negated && !clause.negated && (joins || (isDated(last) && isDated(clause)))) {
      last.phrases.push(...clause.phrases);
      last.periods.push(...clause.periods);
    } else search.push(clause);
    joins = false;
  }
  return search;
}

/** Undefined if neither is given. Given both, an entry must match both. */
export function searchOf({ q, search }: { q?: string; search?: string }): Search | undefined {
  return q || search ? [...readPlainly(q ?? ""), ...readSearch(search ?? "")] : undefined;
}

/** Those that a result shows marked. */
export function wantedPhrases(search: Search = []): Query {
  return search.flatMap(({ phrases, negated }) => (negated ? [] : phrases));
}

/** `words` is an entry's line of terms. A search with no clause, such as for a comma, finds nothing. */
export function matcherOf(search: Search): (date: string, words: string) => boolean {
  const clauses = search.map((clause) => ({
    ...clause,
    lines: clause.phrases.map((one) => [lineOf(one).slice(1), lineOf(one)] as const),
  }));
  return (date, words) =>
    clauses.length > 0 &&
    clauses.every(
      ({ lines, periods, negated }) =>
        negated !==
        (periods.some((period) => isInPeriod(date, period)) ||
          // Looking for what begins with a space is several times slower.
          lines.some(([bare, line]) => words.includes(bare) && words.includes(line))),
    );
}

/** How a search was read, in words. Undefined if it holds nothing but plain words. */
export function describeSearch(search: Search): string | undefined {
  if (search.every(({ phrases, periods }) => phrases.length === 1 && periods.length === 0)) return undefined;
  const described = search.map(({ phrases, periods, negated }) => {
    const words = phrases.map(({ terms }) => `“${terms.join(" ")}”`).join(" or ");
    const times = periods.map(({ name }) => name).join(" or ");
    return [
      times && `${negated ? "not " : ""}written ${times}`,
      words && `${negated ? "without" : "with"} ${words}`,
    ]
      .filter(Boolean)
      .join(" or ");
  });
  return `Entries ${described.join(", ")}.`;
}

function clauseAt(parts: string[], at: number): { clause: Clause | undefined; length: number } {
  const part = parts[at] ?? "";
  const negated = /^-./.test(part);
  const words = [part.slice(Number(negated)), ...parts.slice(at + 1, at + LONGEST_DATE)];
  const lead = Number(/^(in|on)$/i.test(part));
  for (let length = words.length; length > lead; length--) {
    const periods = periodsOf(words.slice(lead, length));
    if (periods.length > 0) return { clause: { phrases: [], periods, negated }, length };
  }
  const [clause] = readPlainly(part);
  // May, June and August are names too, so a month that stands alone is taken both ways.
  const month = monthNamed(part);
  return { clause: clause && month ? { ...clause, periods: [month] } : clause, length: 1 };
}

function isDated({ phrases, periods }: Clause): boolean {
  return phrases.length === 0 && periods.every((period) => "from" in period);
}
