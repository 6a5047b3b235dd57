// What follows from an entry's words: its excerpt, word count, search terms and tags.
import { isChecksumName } from "../markdown/media-links";
import { readMarkdown } from "../markdown/text-and-tags";
import { LONGEST_WITHOUT_PASSAGES, passagesOf, type Passages } from "../search/passages";
import { termLineOf } from "../search/terms";
import { characterCount, truncate } from "../text/plain";
import { distinctNames, keyOf } from "../text/tags";
import { wordCount } from "../text/word-count";
import type { Writing } from "../writing/writing";
import type { Entry } from "./entry";

const EXCERPT_LENGTH = 300;

export type Worded = Pick<Writing, "title" | "content" | "mood" | "pickedTags"> &
  Partial<Pick<Entry, "place" | "details">> & { attachments?: { name: string }[] };

export interface Derived {
  columns: { excerpt: string; wordCount: number };
  words: string;
  /** Those of the picked tags, to go on the end of `words`. The server looks for them among the tags instead. */
  tagWords: string;
  /** Only of a long text. Its `starts` count in `words`. */
  passages: Passages | undefined;
  tags: { name: string; picked: boolean }[];
}

/** All that takes parsing, and so may be done apart from the rest. */
export interface Reading extends Pick<Derived, "columns" | "words" | "passages"> {
  inlineTags: string[];
}

export function readContent(content: string): Reading {
  const { text, tags } = readMarkdown(content);
  const opening = text
    .trimStart()
    .slice(0, EXCERPT_LENGTH * 10)
    .toWellFormed();
  const lines = opening.split("\n").map((line) => line.trim());
  return {
    columns: {
      excerpt: truncate(lines.filter(Boolean).join("\n"), EXCERPT_LENGTH),
      wordCount: wordCount(content),
    },
    ...(content.length > LONGEST_WITHOUT_PASSAGES
      ? passagesOf(text)
      : { words: termLineOf(text), passages: undefined }),
    inlineTags: tags,
  };
}

export function derive(
  { title, content, mood, pickedTags, place, details, attachments = [] }: Worded,
  { columns, words, passages, inlineTags }: Reading = readContent(content),
): Derived {
  const picked = new Set(pickedTags.map(keyOf));
  // Two spaces part the fields, so that no phrase runs from one into the next.
  const before = `${termLineOf(title)} `;
  const files = attachments.map(({ name }) => name).filter((name) => !isChecksumName(name));
  const after = [mood ?? "", place?.name ?? "", ...Object.values(details ?? {}), ...files].map(termLineOf);
  const shift = characterCount(before);
  return {
    columns,
    words: `${before}${words} ${after.join(" ")} `,
    tagWords: pickedTags.map((name) => `${termLineOf(name)} `).join(""),
    passages: passages && { ...passages, starts: passages.starts.map((start) => start + shift) },
    tags: distinctNames([...pickedTags, ...inlineTags]).map((name) => ({
      name,
      picked: picked.has(keyOf(name)),
    })),
  };
}
