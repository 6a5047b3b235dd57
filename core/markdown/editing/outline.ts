// The blocks of a text, line by line and with their positions, which the parser's tokens lack.
import type { Env, Token } from "markdown-it";
import { withinBounds } from "../bounded-parser";
import { diaryParser, isDone } from "../dialect";

export interface Range {
  from: number;
  to: number;
}

/** What a line stands in. */
export interface Shape {
  quotes: number;
  /** In how many lists. */
  depth: number;
  /** On an item's first line, as it is written: `-` or `3.` */
  marker?: string;
  /** Only of a task. */
  isDone?: boolean;
  heading: number;
}

export interface Line extends Range, Shape {
  /** From 0. */
  index: number;
  kind: "blank" | "words" | "row" | "header" | "divider" | "media" | "code" | "rule" | "other";
  /** An item's place in its list, whatever its marker says. */
  number?: number;
  /** Before this are the marks of its shape. */
  textFrom: number;
  /** The stretch in which bold and the like can reach, which is a whole paragraph. A table has `cells`. */
  inline?: Range;
  /** Each between its pipes. */
  cells?: Range[];
  /** The lines of the table, code or media that it is part of. */
  block?: { first: number; last: number };
  /** Where the marks begin that its shape cannot tell, such as those of a quotation in a list. */
  innerFrom?: number;
}

export interface Outline {
  lines: Line[];
  /** Holds the addresses that links may refer to by name. */
  env: Env;
}

const parser = diaryParser();

/** The text must have no carriage returns. Past the parser's bounds, every line is `other`. */
export function outlineOf(text: string): Outline {
  let from = 0;
  const texts = text.split("\n");
  const lines = texts.map((own, index): Line => {
    const to = (from += own.length + 1) - 1;
    const kind = /[^ \t]/.test(own) ? "other" : "blank";
    return {
      index,
      kind,
      from: to - own.length,
      to,
      textFrom: to - own.length,
      quotes: 0,
      depth: 0,
      heading: 0,
    };
  });
  const [env, tokens] = [{}, [] as Token[]];
  if (withinBounds(text, () => (parser.block.parse(text, parser, env, tokens), true)))
    for (const token of tokens) if (token.map) note(token, lines.slice(...token.map), text);

  const numbers: number[] = [];
  for (const { type, level, map, attrs } of tokens) {
    const line = type === "list_item_open" && map && lines[map[0]];
    if (type.endsWith("list_open")) numbers[level + 1] = Number(attrs?.[0]?.[1] ?? 1);
    if (line) numbers[level] = (line.number = numbers[level] ?? 1) + 1;
  }

  for (const line of lines) {
    if (line.kind === "other" && text.slice(line.textFrom, line.to).trim() === "") line.kind = "blank";
    // A sign alone may yet become a tag, a number or bold.
    if (/^ *(#+|[-+*]|\d+[.)])$/.test(texts[line.index] ?? "") && line.kind !== "code")
      Object.assign(line, {
        kind: "words",
        textFrom: line.from,
        depth: 0,
        heading: 0,
        marker: undefined,
        inline: undefined,
      });
    if (line.kind === "blank" || line.kind === "words") line.inline ??= { from: line.textFrom, to: line.to };
  }
  return { lines, env };
}

function note(token: Token, lines: Line[], text: string): void {
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return;
  const skip = (line: Line, marks: RegExp): string => {
    const [found = ""] = marks.exec(text.slice(line.textFrom, Math.min(line.to, line.textFrom + 200))) ?? [];
    line.textFrom += found.length;
    return found;
  };
  const setAll = (fields: Partial<Line>): void => lines.forEach((line) => Object.assign(line, fields));
  const block = { first: first.index, last: last.index };

  switch (token.type) {
    case "blockquote_open":
      for (const line of lines) {
        if (line.depth > 0) line.innerFrom ??= line.textFrom;
        else line.quotes++;
        skip(line, /^[ \t]*> ?/);
      }
      break;
    case "list_item_open": {
      if (first.marker) first.innerFrom ??= first.textFrom;
      const marker = skip(first, /^[ \t]*([-+*]|\d+[.)])[ \t]*/);
      if (first.innerFrom === undefined) first.marker = marker.trim();
      if (isDone(token) !== undefined && first.innerFrom === undefined && skip(first, /^\[[ xX]\]([ \t]|$)/))
        first.isDone = isDone(token);
      const indent = new RegExp(`^( {1,${marker.length}}|\t)`);
      for (const line of lines) {
        const isInside = line === first || skip(line, indent) !== "" || line.textFrom < line.to;
        if (isInside && line.innerFrom === undefined) line.depth++;
      }
      break;
    }
    case "paragraph_open":
      setAll({ kind: "words", inline: { from: first.textFrom, to: last.to } });
      break;
    case "heading_open": {
      const words = token.markup.startsWith("#") ? lines : lines.slice(0, -1);
      if (words === lines) skip(first, /^[ \t]*#+[ \t]?/);
      const inline = { from: first.textFrom, to: words.at(-1)?.to ?? first.to };
      for (const line of words) Object.assign(line, { kind: "words", heading: Number(token.tag[1]), inline });
      break;
    }
    case "table_open":
      for (const [at, line] of lines.entries())
        Object.assign(line, { kind: ["header", "divider"][at] ?? "row", block, cells: cellsOf(line, text) });
      break;
    case "media_open":
      setAll({ kind: "media", block });
      break;
    case "fence":
      setAll({ kind: "code", block });
      break;
    case "hr":
      setAll({ kind: "rule" });
  }
}

function cellsOf({ textFrom, to }: Line, text: string): Range[] {
  let from = textFrom;
  const parts = text.slice(textFrom, to).split(/(?<!\\)\|/);
  const cells = parts.map(({ length }) => ({ from, to: (from += length + 1) - 1 }));
  // What lies outside the outer pipes is no cell.
  return cells.filter((_cell, at) => (at > 0 && at < parts.length - 1) || parts[at]?.trim());
}
