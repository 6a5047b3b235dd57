import type { Token } from "markdown-it";
import { canStandInline, distinctNames, hashtagsIn, keyOf } from "../text/tags";
import { diaryParser, isDone } from "./dialect";
import { boxOf, wordsOf } from "./words";

const INLINE_TAGS = 100;

// Unjoined, an escaped `\#` stays a token of its own, and so opens no tag.
const parser = diaryParser().disable("text_join");

/** What an entry's Markdown says: its words without their markup, a line for each line, and its `#tags`. */
export function readMarkdown(source: string, betweenBlocks = "\n"): { text: string; tags: string[] } {
  const tokens = parser.parse(source, {});
  const blocks = tokens.map((token, at) => {
    const item = token.children ? tokens[at - 2] : undefined;
    return boxOf(item && isDone(item)) + wordsOf(token);
  });
  const text = blocks.filter(Boolean).join(betweenBlocks);
  return { text, tags: distinctNames(tagsOf(tokens)).slice(0, INLINE_TAGS) };
}

/** The tokens of a paragraph that can hold a tag: words outside code and links. */
export function taggable(tokens: Token[]): Token[] {
  let inLink = false;
  return tokens.filter(({ type }) => {
    if (type.startsWith("link_")) inLink = type === "link_open";
    return type === "text" && !inLink;
  });
}

/** Respells a tag wherever it is one. With no name that can stand inline, the word stays and loses its sign. */
export function respellTag(source: string, from: string, to = ""): string {
  const lengths = [from, from.normalize("NFC"), from.normalize("NFD")].map(({ length }) => length);
  const places = [...source.matchAll(/#/g)].flatMap(({ index: start }) => {
    const spellings = lengths.map((length) => source.slice(start + 1, start + 1 + length));
    const name = spellings.find((spelling) => keyOf(spelling) === keyOf(from));
    return name && canStandInline(name) ? [{ name, start }] : [];
  });
  const fill = (words: (name: string, index: number) => string): string => {
    let [text, end] = ["", 0];
    places.forEach(({ name, start }, index) => {
      text += source.slice(end, start) + words(name, index);
      end = start + 1 + name.length;
    });
    return text + source.slice(end);
  };
  // The parser gives no positions, so each place gets a name of its own, to see which come out as tags.
  const probe = (index: number): string => `probe${source.length}x${index}x`;
  const probed = fill((_name, index) => `#${probe(index)}`);
  const real = new Set(tagsOf(parser.parse(probed, {})));
  return fill((name, index) => (!real.has(probe(index)) ? `#${name}` : canStandInline(to) ? `#${to}` : name));
}

function tagsOf(tokens: Token[]): string[] {
  return tokens
    .flatMap(({ children }) => taggable(children ?? []))
    .flatMap(({ content }) => hashtagsIn(content).map(({ name }) => name));
}
