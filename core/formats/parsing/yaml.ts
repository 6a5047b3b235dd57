import { Lexer, parse, Parser } from "yaml";
import { DEEPEST } from "./nesting";

/** Every value is text, since a parser that makes dates would shift the day. It throws on what is no YAML. */
export function parseYaml(yaml: string): unknown {
  // The parser recurses, and Node does not always survive the end of its stack.
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(yaml)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > DEEPEST) throw new RangeError("Nested too deep");
  }
  return parse(yaml, { schema: "failsafe", logLevel: "error", uniqueKeys: false });
}
