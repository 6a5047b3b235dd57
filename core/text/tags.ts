import { UNSPACED } from "../search/terms";

const LETTER = String.raw`\p{L}\p{Extended_Pictographic}\p{Regional_Indicator}`;
const INNER = String.raw`${LETTER}\p{N}\p{M}\p{Emoji_Modifier}\p{Join_Control}`;
const NAME = String.raw`[${LETTER}\p{N}](?:[${INNER}_/-]*[${INNER}])?`;
// Not inside a word or an address, though it may follow a word in a script that has no spaces.
const OPENING = String.raw`(?:(?<![\p{L}\p{N}\p{M}/&#\\=?])|(?<=[${UNSPACED}]))#`;

const HASHTAG = new RegExp(`${OPENING}(${NAME})`, "gu");
const ONLY_A_NAME = new RegExp(`^${NAME}$`, "u");
const HAS_LETTER = new RegExp(`[${LETTER}]`, "u");
const LONGEST = 300;

/** Each `#name` in a stretch of plain words, and where its sign stands. */
export function hashtagsIn(words: string): { name: string; start: number }[] {
  if (!words.includes("#")) return [];
  return [...words.matchAll(HASHTAG)]
    .map(({ 1: name = "", index: start }) => ({ name, start }))
    .filter(({ name }) => canStandInline(name));
}

export function canStandInline(name: string): boolean {
  return name.length <= LONGEST && ONLY_A_NAME.test(name) && HAS_LETTER.test(name);
}

/** Names that differ only in case are one. */
export function keyOf(name: string): string {
  return name.normalize().toLowerCase();
}

/** The first spelling of each name. */
export function distinctNames(names: string[]): string[] {
  const byKey = new Map<string, string>();
  for (const name of names) if (!byKey.has(keyOf(name))) byKey.set(keyOf(name), name);
  return [...byKey.values()];
}

/** Tags as they are typed into a field: a comma separates them, and the sign is optional. */
export function splitTags(typed: string): string[] {
  return typed
    .split(/[,，、]/)
    .map((name) => name.trim().replace(/^#(?=\S)/, ""))
    .filter(Boolean);
}

/** What `splitTags` reads as these names. One that itself begins with a sign gets another, to lose. */
export function joinTags(names: string[]): string {
  return names.map((name) => name.replace(/^#(?=\S)/, "##")).join(", ");
}
