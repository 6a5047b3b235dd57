// The tree that the Lexical editor saves.
import * as z from "zod";
import { looseFlag, looseNumber, looseText } from "./json";
import { DEEPEST } from "./nesting";
import { markdownOfBlocks, PARAGRAPH, runsOf, type Block, type Run, type Style } from "./rich-text";

const node = z.object({
  type: z.string().catch(""),
  children: z.array(z.unknown()).catch([]),
  text: z.string().catch(""),
  format: looseNumber,
  tag: looseText,
  url: looseText,
  src: looseText,
  listType: looseText,
  checked: looseFlag,
});

type Node = z.infer<typeof node>;

const BITS = { bold: 1, italic: 2, strike: 4, code: 16, highlight: 128 };
const INLINE = /^(text|code-highlight|hashtag|linebreak|tab|link|autolink|mark)$/;

/** `leftOut` is told of each node that has no words and is of a kind that we do not know. */
export function markdownOfLexical(root: unknown, leftOut: (type: string) => void): string {
  const blocks: Block[] = [];

  function childrenOf({ children }: Pick<Node, "children">, level: number): Node[] {
    if (level > DEEPEST) leftOut("part that is nested too deep");
    return level > DEEPEST ? [] : children.flatMap((child) => node.safeParse(child).data ?? []);
  }

  function runsIn(one: Node, level: number, link?: string): Run[] {
    const { type, text, format = 0, url = link } = one;
    if (type === "linebreak") return runsOf("\n");
    const style: Style = Object.fromEntries(Object.entries(BITS).map(([name, bit]) => [name, format & bit]));
    const inner = childrenOf(one, level).flatMap((child) => runsIn(child, level + 1, url));
    return [...runsOf(text, { ...style, link: url }), ...inner, ...(INLINE.test(type) ? [] : runsOf(" "))];
  }

  function add(one: Node, around: Block, level: number, listType?: string): void {
    const { type, src = "" } = one;
    const children = childrenOf(one, level);
    const shape = {
      ...PARAGRAPH,
      quotes: around.quotes + Number(type === "quote"),
      depth: around.depth + Number(type === "list"),
    };
    const flat = (parent: Node): Run[] => runsIn(parent, level + 1);
    if (type === "horizontalrule") blocks.push({ ...shape, isRule: true });
    else if (type === "code")
      blocks.push({
        ...shape,
        code: flat(one)
          .map(({ text }) => text)
          .join(""),
      });
    else if (type === "table")
      blocks.push({
        ...shape,
        rows: children.map((row) =>
          childrenOf(row, level).map((cell) =>
            flat(cell).flatMap((run) => (run.kind === "break" ? runsOf(" ") : run)),
          ),
        ),
      });
    else if (/^https?:/.test(src)) blocks.push({ ...shape, runs: runsOf(src) });
    else if (children.length === 0 && !/^(root|paragraph|heading|quote|list|listitem)$/.test(type))
      leftOut(type);
    else {
      blocks.push({
        ...shape,
        heading: type === "heading" ? Number(/[1-6]/.exec(one.tag ?? "")?.[0] ?? 1) : 0,
        marker: type === "listitem" ? (listType === "number" ? "1." : "-") : undefined,
        isDone: type === "listitem" && listType === "check" ? one.checked : undefined,
        runs: children.filter((child) => INLINE.test(child.type)).flatMap(flat),
      });
      for (const child of children) if (!INLINE.test(child.type)) add(child, shape, level + 1, one.listType);
    }
  }

  for (const one of childrenOf({ children: [root] }, 0)) add(one, PARAGRAPH, 0);
  return markdownOfBlocks(blocks);
}
