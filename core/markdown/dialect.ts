// What an entry's text means. The editor, the page, excerpts, tags and exports all read it through this.
import type { MarkdownIt as Parser, MarkdownItOptions, Ruler, StateBlock, Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import highlights from "markdown-it-mark";
import { UNSPACED } from "../search/terms";
import { boundedParser } from "./bounded-parser";
import { isMediaLine } from "./media-links";

const TASK_BOX = /^\[([ xX])\](?:[ \t]|$)/m;

const IN_A_WORD = new RegExp(String.raw`^(?![${UNSPACED}])[\p{L}\p{N}]\*(?![${UNSPACED}])[\p{L}\p{N}]$`, "u");

/** CommonMark with GitHub's tables, tasks and strike, `==highlights==`, and the departures below. */
export function diaryParser(options: MarkdownItOptions = {}): Parser {
  const parser = boundedParser({ breaks: true, linkify: true, ...options });
  parser.validateLink = (url) => !/^[a-z][a-z\d+.-]*:/i.test(url) || /^(https?|mailto|tel):/i.test(url);
  // People indent prose, so only fences make code.
  parser.disable("code");
  for (const plugin of [cjkFriendly, highlights, literalStars, emptyItems, tasks, mediaBlocks])
    plugin(parser);
  return parser;
}

/** Whether a list's item is a task that is done. Nothing if it is no task. */
export function isDone(item: Token): boolean | undefined {
  return (item.meta as { isDone: boolean } | null)?.isDone;
}

/** Puts a function around one of the parser's own rules. */
export function wrapRule<Args extends unknown[]>(
  ruler: Ruler<Args, boolean>,
  name: string,
  wrap: (rule: (...args: Args) => boolean) => (...args: Args) => boolean,
): void {
  const rule = ruler.__rules__[ruler.__find__(name)];
  if (!rule) throw new Error(`The parser has no rule "${name}".`);
  ruler.at(name, wrap(rule.fn), { alt: rule.alt });
}

/** A star in a sum (80*30*200), or in each of two words (f*g and h*j), opens no italics. */
function literalStars({ inline }: Parser): void {
  inline.State = class extends inline.State {
    override scanDelims(
      at: number,
      canSplitWord: boolean,
    ): ReturnType<InstanceType<typeof inline.State>["scanDelims"]> {
      const run = super.scanDelims(at, canSplitWord);
      const around = (star: number): string => this.src.slice(Math.max(0, star - 1), star + 2);
      if (run.length > 1 || !IN_A_WORD.test(around(at))) return run;
      if (/\d/.test(around(at))) return { ...run, can_open: false, can_close: false };
      const next = this.src.indexOf("*", at + 1);
      const isAlone = next > 0 && IN_A_WORD.test(around(next)) && /\s/.test(this.src.slice(at, next));
      return { ...run, can_open: !isAlone };
    }
  };
}

/** An item that has just been begun is an item, and not the underline of a heading or more of the line above. */
function emptyItems({ block }: Parser): void {
  wrapRule(block.ruler, "lheading", (rule) => (state, line, end, silent) => {
    const count = state.tokens.length;
    if (!rule(state, line, end, silent)) return false;
    if (lineOf(state, state.line - 1).trim().length > 1) return true;
    [state.tokens.length, state.line] = [count, line];
    return false;
  });
  wrapRule(
    block.ruler,
    "list",
    (rule) => (state, line, end, silent) =>
      rule(state, line, end, silent) ||
      (silent && state.parentType === "paragraph" && /^([-+*]|1[.)]) +$/.test(lineOf(state, line))),
  );
}

function tasks({ block }: Parser): void {
  wrapRule(block.ruler, "paragraph", (rule) => (state, line, end, silent) => {
    const item = state.tokens.at(-1);
    rule(state, line, end, silent);
    const words = state.tokens.at(-2);
    const box = item?.type === "list_item_open" && TASK_BOX.exec(words?.content.slice(0, 4) ?? "");
    if (box && words) {
      item.meta = { isDone: box[1] !== " " };
      words.content = words.content.slice(box[0].length).trimStart();
    }
    return true;
  });
}

/** Lines of nothing but photos and files make one block, whatever blank lines lie between them. */
function mediaBlocks({ block }: Parser): void {
  const isMedia = (state: StateBlock, line: number): boolean => {
    const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
    return (start === 0 || state.src[start - 1] === "\n") && isMediaLine(lineOf(state, line));
  };
  const rule = (state: StateBlock, first: number, end: number, silent: boolean): boolean => {
    if (!isMedia(state, first)) return false;
    if (silent) return true;
    for (let line = first; line < end && isMedia(state, line); line = state.skipEmptyLines(line + 1))
      state.line = line + 1;
    state.push("media_open", "div", 1).map = [first, state.line];
    const content = state.getLines(first, state.line, 0, false);
    Object.assign(state.push("inline", "", 0), { content, children: [] });
    state.push("media_close", "div", -1);
    return true;
  };
  block.ruler.before("reference", "media", rule, { alt: ["paragraph", "reference", "blockquote"] });
}

function lineOf({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);
}
