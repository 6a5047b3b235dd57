import { eachToken, termsOf, tokensOf, type Token } from "./terms";

/** The longest phrase that can be searched for, and so how far a passage is indexed past its end. */
export const MAX_QUERY_TERMS = 64;

/** The two kinds of part in what is typed. Keyboards differ in their quotation marks. */
export const IN_QUOTES = `["“„][^"“”]*["”“]`;
export const BARE_WORD = String.raw`[^\s"“”„]+`;

const PART = new RegExp(`(${IN_QUOTES})|${BARE_WORD}`, "g");
const EXCLUDED_OR_QUOTED = new RegExp(String.raw`(?<!\S)-(${IN_QUOTES}|\S+)|${IN_QUOTES}`, "g");

/** Terms that must follow each other. */
export interface Phrase {
  terms: string[];
  /** Whether the last term may be only the start of a word. */
  openEnded: boolean;
}

/** A text matches when it has every phrase. */
export type Query = Phrase[];

export interface Span {
  start: number;
  end: number;
}

/** Each word as a prefix, and whatever stands in quotes as it is. */
export function parseQuery(typed: string): Query {
  const phrases = [...typed.matchAll(PART)].map(([word, quoted]) => ({
    terms: termsOf(quoted?.slice(1, -1) ?? word),
    openEnded: quoted === undefined,
  }));
  return phrases.filter(({ terms }) => terms.length > 0);
}

/** Takes out the words and phrases that a minus sign stands before. They count only when whole. */
export function splitQuery(typed: string): { kept: string; excluded: Query } {
  const excluded: Query = [];
  const kept = typed.replace(EXCLUDED_OR_QUOTED, (part, unwanted?: string) => {
    if (unwanted === undefined) return part;
    excluded.push(...parseQuery(unwanted).map(({ terms }) => ({ terms, openEnded: false })));
    return "";
  });
  return { kept: kept.trim(), excluded };
}

/** What a phrase looks like in a line of terms that each stand between spaces. */
export function lineOf({ terms, openEnded }: Phrase): string {
  return ` ${terms.join(" ")}${openEnded ? "" : " "}`;
}

/** The ways to take what was typed, strictest first: its words in a row, and then anywhere. */
export function readingsOf(typed: string): Query[] {
  const query = parseQuery(typed);
  if (query.length === 0) return [];
  if (query.length === 1 || query.some(({ openEnded }) => !openEnded)) return [query];
  return [[{ terms: query.flatMap(({ terms }) => terms), openEnded: true }], query];
}

/** Where the phrases stand, in order. Empty unless each one starts before `limit` somewhere. */
export function findMatches(text: string, query: Query, limit = text.length): Span[] {
  const tokens = tokensOf(text);
  const found = query.map((phrase) => spansOf(tokens, phrase).filter(({ start }) => start < limit));
  return found.some((spans) => spans.length === 0) ? [] : found.flat().sort((a, b) => a.start - b.start);
}

/** Where any of the phrases stand, in order. */
export function matchesOfAny(text: string, query: Query): Span[] {
  const tokens = tokensOf(text);
  return query.flatMap((phrase) => spansOf(tokens, phrase)).sort((a, b) => a.start - b.start);
}

/** The first match of any phrase, and those soon after it. The rest of a long text is not split at all. */
export function findFirstMatches(text: string, query: Query): Span[] {
  const stride = 150;
  const longest = Math.max(0, ...query.map(({ terms }) => terms.length));
  let tokens: Token[] = [];
  const spans = (): Span[] =>
    query.flatMap((phrase) => spansOf(tokens, phrase)).sort((a, b) => a.start - b.start);
  let [checkAt, found] = [0, false];
  for (const token of eachToken(text)) {
    tokens.push(token);
    if (token.end < checkAt) continue;
    if (found) break;
    found = spans().length > 0;
    checkAt = token.end + stride;
    if (!found) tokens = tokens.slice(-longest);
  }
  return spans();
}

function spansOf(tokens: Token[], { terms, openEnded }: Phrase): Span[] {
  const last = terms.length - 1;
  const spans: Span[] = [];
  let at = 0;
  const standsThere = (term: string, offset: number): boolean | undefined => {
    const word = tokens[at + offset]?.term;
    return openEnded && offset === last ? word?.startsWith(term) : word === term;
  };
  // This runs for every word of every result, so it makes nothing for those that do not match.
  for (const { start } of tokens) {
    if (terms.every(standsThere)) spans.push({ start, end: tokens[at + last]?.end ?? start });
    at++;
  }
  return spans;
}
