// A paragraph as a word processor sees it: runs of words, each with its formats.
import type { Env, Token } from "markdown-it";
import { withinBounds } from "../bounded-parser";
import { diaryParser, wrapRule } from "../dialect";
import { mediaKindOf } from "../media-links";
import { captionOf, wordsOf } from "../words";
import type { Range } from "./outline";

export type InlineFormat = "bold" | "italic" | "strike" | "highlight";

/** A format, and how it is written. */
export interface Mark {
  format: InlineFormat | "link";
  open: string;
  close: string;
  address?: string;
}

export interface Run {
  /** `address` is a bare one, and `sign` an escape or an entity. Only those two and `text` can be split. */
  kind: "text" | "address" | "sign" | "break" | "code" | "whole" | "media";
  /** As it is read. */
  text: string;
  source: string;
  /** The outermost first. */
  marks: Mark[];
  media?: { address: string; caption: string };
}

export interface Inline {
  runs: (Run & Range)[];
  /** Each with its marks. */
  spans: (Range & { mark: Mark })[];
}

const FORMATS: Partial<Record<string, Mark["format"]>> = {
  strong: "bold",
  em: "italic",
  s: "strike",
  mark: "highlight",
  a: "link",
};
/** Each run lists its marks, so formats that nest without end would cost the square of the length. */
const DEEPEST = 20;
const OBJECT = "\ufffc";

const parser = diaryParser();
/** Where each token ends whose length its content does not tell. */
const ends = new WeakMap<Token, number>();
for (const name of ["linkify", "newline", "escape", "backticks", "link", "image", "autolink"])
  wrapRule(parser.inline.ruler, name, (rule) => (state, silent) => {
    const count = state.tokens.length;
    if (!rule(state, silent)) return false;
    const last = state.tokens.at(-1);
    if (last && state.tokens.length > count) ends.set(last, state.pos);
    return true;
  });

/** The source is a paragraph as it stands in the text, with the `>` and the indent of its later lines. */
export function readInline(source: string, env: Env = {}): Inline {
  const bare = source.replace(/\n[ \t>]+/g, ({ length }) => "\n".padEnd(length));
  const tokens: Token[] = [];
  const inline: Inline = { runs: [], spans: [] };
  let [at, marks] = [0, [] as Mark[]];
  const starts: number[] = [];
  const add = (kind: Run["kind"], to: number, text = source.slice(at, to), media?: Run["media"]): void => {
    if (to > at) inline.runs.push({ kind, text, source: source.slice(at, to), marks, media, from: at, to });
    at = to;
  };
  const fits = withinBounds(bare, () => (parser.inline.parse(bare, parser, env, tokens), true));
  if (!fits || tokens.some(({ level }) => level > DEEPEST)) tokens.length = 0;

  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as Token;
    const [format, end] = [
      FORMATS[token.tag],
      ends.get(token) ?? at + (token.markup || token.content).length,
    ];
    const address = String(token.attrGet("href") ?? token.attrGet("src"));
    if (token.type === "link_open" && (token.markup || mediaKindOf(address) === "attachment")) {
      const first = index;
      while (tokens[index]?.type !== "link_close") index++;
      const to = ends.get(tokens[index] as Token) ?? at;
      const caption = tokens.slice(first, index).map(wordsOf).join("");
      if (token.markup === "linkify") add("address", to);
      else if (token.markup) add("whole", to, source.slice(at + 1, to - 1));
      else add("media", to, OBJECT, { address, caption });
    } else if (format && token.nesting === 1) {
      const open = token.markup || "[";
      marks = [...marks, { format, open, close: open, ...(format === "link" && { address }) }];
      starts.push(at);
      at += open.length;
    } else if (format) {
      const mark = Object.assign(marks.at(-1) as Mark, { close: source.slice(at, end) });
      inline.spans.push({ mark, from: starts.pop() ?? 0, to: end });
      [at, marks] = [end, marks.slice(0, -1)];
    } else if (token.type.endsWith("break")) {
      // The parser drops the spaces around a line's end.
      add("text", source[at] === "\\" ? at : source.indexOf("\n", at));
      add("break", at + source.slice(at, end).replace(/[ \t]+$/, "").length, "\n");
      add("text", end);
    } else if (token.type === "image" && mediaKindOf(address))
      add("media", end, OBJECT, { address, caption: captionOf(token) });
    else if (token.type === "image") add("whole", end, captionOf(token) || address);
    else if (token.type === "code_inline") add("code", end, token.content);
    else if (token.type === "text_special" && token.content !== token.markup) add("sign", end, token.content);
    else add("text", end);
  }
  add("text", source.length);
  return inline;
}

/** The runs of a stretch of the source. One that cannot be split belongs to the stretch that it begins in. */
export function runsBetween({ runs }: Inline, from: number, to: number): Run[] {
  return runs.flatMap((run): Run[] => {
    if (run.from >= from && run.to <= to) return [run];
    if (run.kind !== "text" && run.kind !== "address") return run.from >= from && run.from < to ? [run] : [];
    const text = run.text.slice(Math.max(0, from - run.from), Math.max(0, to - run.from));
    return text ? [textRun(text, run.marks)] : [];
  });
}

export function textRun(text: string, marks: Mark[]): Run {
  return { kind: "text", text, source: text, marks };
}

/** Those of the spans that a position lies in. */
export function marksAt({ spans }: Inline, at: number): Mark[] {
  return spans
    .filter(({ from, to }) => from < at && at < to)
    .map(({ mark }) => mark)
    .reverse();
}

/** Where in the source so many characters have been read: just after the last of them, or just before the next. */
export function positionAfter({ runs }: Inline, characters: number, side: "last" | "next"): number {
  let left = characters;
  for (const { text, from, to } of runs) {
    if (left === text.length && side === "last") return to;
    if (left < text.length) return left === 0 && side === "last" ? 0 : from + left;
    left -= text.length;
  }
  return runs.at(-1)?.to ?? 0;
}

export function lengthOf(runs: Run[]): number {
  return runs.reduce((sum, { text }) => sum + text.length, 0);
}
