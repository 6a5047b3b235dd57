import { Lexer, parse, Parser } from "yaml";
import { DEEPEST } from "./nesting";

const OPENING = /^\s*---[ \t]*\n/;
const CLOSING = /(?<=^|\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
/** In other people's notes, a block longer than this is text between two rules. */
const LONGEST = 100_000;

/** Every value is text, since a parser that makes dates would shift the day. What is no YAML stays in the body. */
export function splitFrontMatter(
  note: string,
  longest = LONGEST,
): {
  fields: Record<string, unknown>;
  body: string;
  broken?: boolean;
} {
  const start = OPENING.exec(note)?.[0].length;
  const closing = start && CLOSING.exec(note.slice(start));
  if (!closing || closing.index > longest) return { fields: {}, body: note };
  const yaml = note.slice(start, start + closing.index);
  try {
    checkDepth(yaml);
    const fields: unknown = parse(yaml, { schema: "failsafe", logLevel: "error", uniqueKeys: false }) ?? {};
    if (typeof fields !== "object" || Array.isArray(fields)) return { fields: {}, body: note };
    return {
      fields: fields as Record<string, unknown>,
      body: note.slice(start + closing.index + closing[0].length),
    };
  } catch {
    // Its date is most often still there to be read.
    const [, name = "", date] = /^(date|created): *["']?([^"'\n]+)/im.exec(yaml) ?? [];
    return { fields: date ? { [name]: date } : {}, body: note, broken: true };
  }
}

/** The parser recurses, and Node does not always survive the end of its stack. */
function checkDepth(yaml: string): void {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(yaml)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > DEEPEST) throw new RangeError("Nested too deep");
  }
}
