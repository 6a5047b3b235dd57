// Markdown from what an editor of rich text has saved, by way of our own editor's writer.
import { textRun, type InlineFormat, type Mark, type Run } from "../../markdown/editing/runs";
import { writeBlocks, type Block } from "../../markdown/editing/write-blocks";
import { linkTo, markOf } from "../../markdown/editing/write-runs";

export type { Block, Run };

export type Style = Partial<Record<InlineFormat | "code", unknown>> & { link?: string };

export const PARAGRAPH = { quotes: 0, depth: 0, heading: 0 };

const FORMATS: InlineFormat[] = ["bold", "italic", "strike", "highlight"];
/** Each line is indented once for each. */
const DEEPEST_LIST = 10;
/** The writer's time grows faster than their number, and no paragraph that a person wrote has so many. */
const MOST_STYLED_RUNS = 500;
const LONGEST_ADDRESS = 2000;
/** A file names an address once, and Markdown again on each line that links to it. */
const MOST_LINKS_TO_ONE = 10;

export function runsOf(text: string, style: Style = {}): Run[] {
  const marks = FORMATS.filter((format) => style[format]).map(markOf);
  const { link = "" } = style;
  if (/^(https?|mailto):/i.test(link) && link.length <= LONGEST_ADDRESS) marks.unshift(linkTo(link));
  return text
    .replaceAll("\0", "")
    .split(/(\n)/)
    .filter(Boolean)
    .map((words): Run => {
      if (words === "\n") return { kind: "break", text: words, source: words, marks: [] };
      const isCode = style.code && words.trim() && !words.includes("`");
      return isCode
        ? { kind: "code", text: words.trim(), source: `\`${words.trim()}\``, marks }
        : textRun(words, marks);
    });
}

/** A string among the blocks is Markdown already, such as a photo's marker. */
export function markdownOfBlocks(blocks: (Block | string)[]): string {
  const [parts, held] = [[] as string[], [] as Block[]];
  const links = new Map<string, number>();
  const isRare = ({ format, close }: Mark): boolean =>
    format !== "link" ||
    Number(links.set(close, (links.get(close) ?? 0) + 1).get(close)) <= MOST_LINKS_TO_ONE;
  const bounded = (runs: Run[]): Run[] =>
    joined(runs).map((run) => ({ ...run, marks: run.marks.filter(isRare) }));
  for (const block of [...blocks, ""]) {
    if (typeof block === "string") parts.push(writeBlocks(held.splice(0)), block);
    else
      held.push({
        ...block,
        depth: Math.min(block.depth, DEEPEST_LIST),
        quotes: Math.min(block.quotes, DEEPEST_LIST),
        runs: block.runs && bounded(block.runs),
        rows: block.rows?.map((row) => row.map(bounded)),
      });
  }
  return parts.filter(Boolean).join("\n\n");
}

/** Word cuts a text wherever its spelling was checked. */
function joined(runs: Run[]): Run[] {
  const all: Run[] = [];
  const styleOf = ({ marks }: Run): string => marks.map(({ close }) => close).join();
  for (const given of runs) {
    const [run, last] = [all.length < MOST_STYLED_RUNS ? given : { ...given, marks: [] }, all.at(-1)];
    if (last?.kind === "text" && run.kind === "text" && styleOf(last) === styleOf(run))
      all[all.length - 1] = textRun(last.text + run.text, run.marks);
    else all.push(run);
  }
  return all;
}
