import type { Diary } from "../diary/diary";
import type { ListedEntry } from "../diary/entry";
import type { Input } from "../input/result";
import { searchOf, wantedPhrases } from "./entry-search";
import { tokensOf } from "./terms";

const MOST_WORDS = 5;

/** For a search that found nothing: the same with a word or two respelt, where that does find something. */
export async function suggestSearches(
  diary: Diary,
  filters: Input,
  grammar: "q" | "search",
  typed: string,
): Promise<string[]> {
  const wanted = new Set(wantedPhrases(searchOf({ [grammar]: typed })).flatMap(({ terms }) => terms));
  const words = tokensOf(typed).filter(({ term }) => wanted.has(term));
  if (words.length > MOST_WORDS) return [];
  const firstOf = async (input: Input): Promise<ListedEntry | undefined> => {
    const found = await diary.listEntries({ ...input, limit: 1 });
    return found.kind === "ok" ? found.value.items[0] : undefined;
  };

  const isAlone =
    words.length === 1 &&
    Object.keys(filters).length === 0 &&
    typed.trim() === typed.slice(words[0]?.start, words[0]?.end);
  const slips: { start: number; end: number; near: string[] }[] = [];
  for (const { term, start, end } of words)
    if (isAlone || !(await firstOf({ q: term })))
      slips.push({ start, end, near: await diary.wordsNear(term) });

  const count = Math.max(0, ...slips.map(({ near }) => near.length));
  const offers = Array.from({ length: count }, async (_, turn) => {
    const respelt = (spell: (term: string) => string): string =>
      slips.reduceRight((text, { start, end, near }) => {
        const term = near[turn] ?? near[0];
        return term ? text.slice(0, start) + spell(term) + text.slice(end) : text;
      }, typed);
    const entry = await firstOf({ ...filters, [grammar]: respelt(String) });
    return entry ? respelt((term) => asWritten(term, entry)) : [];
  });
  return (await Promise.all(offers)).flat();
}

/** A term has lost its accents, so it is offered as an entry spells it. */
function asWritten(term: string, { title, match }: ListedEntry): string {
  const text = `${title} ${match?.snippet ?? ""}`;
  const token = tokensOf(text).find((one) => one.term === term);
  return token ? text.slice(token.start, token.end).toLowerCase() : term;
}
