// Markdown can say much in few characters: a table pads its rows, and a reference repeats its address.
import MarkdownIt, {
  type MarkdownIt as Parser,
  type MarkdownItOptions,
  type StateCore,
  type Token,
} from "markdown-it";

/** A token counts as this many steps of looking ahead. */
const TOKEN_STEPS = 8;
const TOKENS = { free: 1000, forEachCharacter: 2, most: 200_000 };
/** Percent-encoding alone makes an address up to nine times as long. */
const ADDRESS_CHARACTERS = { free: 10_000, forEachCharacter: 10, most: 2 ** 21 };

/** Some ten milliseconds' worth. */
const LIGHT_TOKENS = 1500;

class PastBound extends Error {}
class NotLight extends Error {}

// Parsing is synchronous, so one count serves every parser.
let stepsLeft = 0;
let isMarkupOff = false;
let lightStepsLeft = Infinity;

/** A parser that takes a text past these bounds as one paragraph of plain words. HTML is always off. */
export function boundedParser(options: MarkdownItOptions = {}): Parser {
  const parser = new MarkdownIt({ ...options, html: false });
  const { block, inline, core } = parser;
  block.State = class extends block.State {
    override push(...args: Parameters<InstanceType<typeof block.State>["push"]>): Token {
      spend(TOKEN_STEPS);
      return super.push(...args);
    }
  };
  inline.State = class extends inline.State {
    override push(...args: Parameters<InstanceType<typeof inline.State>["push"]>): Token {
      spend(TOKEN_STEPS);
      return super.push(...args);
    }
  };
  const skipToken = inline.skipToken.bind(inline);
  inline.skipToken = (state) => {
    spend(1);
    skipToken(state);
  };

  core.ruler.at("block", (state) => {
    const fits = withinBounds(state.src, () => {
      block.parse(state.src, parser, state.env, state.tokens);
      for (const { type, content, children } of state.tokens)
        if (type === "inline" && children) inline.parse(content, parser, state.env, children);
      return addressLength(state.tokens) <= allowance(ADDRESS_CHARACTERS, state.src);
    });
    if (!fits) state.tokens = plainParagraph(state);
  });
  core.ruler.disable("inline");
  return parser;
}

/** For calling a bounded parser's parts directly. Gives nothing if the text is past the bounds. */
export function withinBounds<T>(source: string, parse: () => T): T | undefined {
  stepsLeft = isMarkupOff ? -1 : TOKEN_STEPS * allowance(TOKENS, source);
  try {
    return parse();
  } catch (error) {
    if (error instanceof PastBound) return undefined;
    throw error;
  }
}

/** Has every parser take its text plainly, as when its HTML would be too long. */
export function withoutMarkup<T>(work: () => T): T {
  const wasOff = isMarkupOff;
  isMarkupOff = true;
  try {
    return work();
  } finally {
    isMarkupOff = wasOff;
  }
}

/** Gives up, with nothing, as soon as the work has parsed more than a little markup. */
export function ifLight<T>(work: () => T): T | undefined {
  lightStepsLeft = TOKEN_STEPS * LIGHT_TOKENS;
  try {
    return work();
  } catch (error) {
    if (error instanceof NotLight) return undefined;
    throw error;
  } finally {
    lightStepsLeft = Infinity;
  }
}

export function isPlain([first]: Token[]): boolean {
  return first?.attrGet("data-plain") === "";
}

function allowance({ free, forEachCharacter, most }: typeof TOKENS, source: string): number {
  return Math.min(most, free + forEachCharacter * source.length);
}

function spend(steps: number): void {
  if ((lightStepsLeft -= steps) < 0) throw new NotLight();
  if ((stepsLeft -= steps) < 0) throw new PastBound();
}

function addressLength(tokens: Token[]): number {
  let length = 0;
  for (const { attrs, children } of tokens) {
    for (const [, value] of attrs ?? []) length += String(value).length;
    if (children) length += addressLength(children);
  }
  return length;
}

function plainParagraph({ Token, src }: StateCore): Token[] {
  const words = Object.assign(new Token("text", "", 0), { content: src });
  return [
    Object.assign(new Token("paragraph_open", "p", 1), { attrs: [["data-plain", ""]] }),
    // With no content of its own, it is not searched for addresses to link.
    Object.assign(new Token("inline", "", 0), { children: [words] }),
    new Token("paragraph_close", "p", -1),
  ];
}
