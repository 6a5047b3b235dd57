// A Quill delta is a list of insertions. Each line feed carries the shape of the line that it ends.
import * as z from "zod";
import { looseNumber, looseText } from "./json";
import { markdownOfBlocks, PARAGRAPH, runsOf, type Block, type Run } from "./rich-text";

const attributes = z.looseObject({
  link: looseText,
  list: looseText,
  header: looseNumber,
  indent: looseNumber,
});

export const delta = z.object({
  ops: z.array(z.object({ insert: z.unknown(), attributes: attributes.catch({}) })),
});

/** `embedded` gives what stands for a photo, a film or a sound, by its address or id. */
export function markdownOfDelta({ ops }: z.infer<typeof delta>, embedded: (name: string) => string): string {
  const blocks: (Block | string)[] = [];
  let runs: Run[] = [];
  for (const { insert, attributes: style } of [...ops, { insert: "\n", attributes: attributes.parse({}) }]) {
    if (typeof insert !== "string") {
      const name = Object.values(insert ?? {}).find((value) => typeof value === "string");
      blocks.push({ ...PARAGRAPH, runs }, name ? embedded(name) : "---");
      runs = [];
      continue;
    }
    for (const [at, words] of insert.split("\n").entries()) {
      if (at > 0) {
        const [last, line] = [blocks.at(-1), runs.map(({ text }) => text).join("")];
        if (!style["code-block"]) blocks.push({ ...shapeOf(style), runs });
        else if (typeof last === "object" && last.code !== undefined) last.code += `\n${line}`;
        else blocks.push({ ...PARAGRAPH, code: line });
        runs = [];
      }
      runs.push(...runsOf(words, { ...style, highlight: style.highlight ?? style.background }));
    }
  }
  return markdownOfBlocks(blocks);
}

function shapeOf({ list, header = 0, indent = 0, blockquote }: z.infer<typeof attributes>): Block {
  return {
    heading: Math.min(Math.max(0, Math.trunc(header)), 6),
    quotes: blockquote ? 1 : 0,
    depth: list ? Math.max(0, Math.trunc(indent)) + 1 : 0,
    marker: list && (list === "ordered" ? "1." : "-"),
    isDone: list?.endsWith("checked") ? list === "checked" : undefined,
  };
}
