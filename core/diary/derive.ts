// What follows from an entry's words: its excerpt, word count, search terms and tags.
import { readMarkdown } from "../markdown/text-and-tags";
import { termLineOf } from "../search/terms";
import { truncate } from "../text/plain";
import { distinctNames, keyOf } from "../text/tags";
import { wordCount } from "../text/word-count";
import type { Writing } from "../writing/writing";
import type { Entry } from "./entry";

const EXCERPT_LENGTH = 300;

export type Worded = Pick<Writing, "title" | "content" | "mood" | "pickedTags"> &
  Partial<Pick<Entry, "place" | "details">>;

export interface Derived {
  columns: { excerpt: string; wordCount: number };
  words: string;
  tags: { name: string; picked: boolean }[];
}

export function derive({ title, content, mood, pickedTags, place, details }: Worded): Derived {
  const { text, tags: inline } = readMarkdown(content);
  const opening = text
    .trimStart()
    .slice(0, EXCERPT_LENGTH * 10)
    .toWellFormed();
  const picked = new Set(pickedTags.map(keyOf));
  return {
    columns: {
      excerpt: truncate(opening.replace(/\s*\n\s*/g, "\n").trim(), EXCERPT_LENGTH),
      wordCount: wordCount(content),
    },
    // Two spaces part the fields, so that no phrase runs from one into the next.
    words: `${[title, text, mood ?? "", ...pickedTags, place?.name ?? "", ...Object.values(details ?? {})].map(termLineOf).join(" ")} `,
    tags: distinctNames([...pickedTags, ...inline]).map((name) => ({
      name,
      picked: picked.has(keyOf(name)),
    })),
  };
}
