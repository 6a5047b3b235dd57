import type { Shape } from "./outline";
import { textRun, type Run } from "./runs";
import { writeRuns } from "./write-runs";
import { ShapeWriter } from "./write-shapes";

/** Has one of the four. */
export interface Block extends Shape {
  runs?: Run[];
  rows?: Run[][][];
  code?: string;
  isRule?: boolean;
}

export function writeBlocks(blocks: Block[]): string {
  const writer = new ShapeWriter();
  let [text, above] = ["", undefined as Block | undefined];
  for (const block of blocks) {
    const lines = linesOf(block);
    if (lines.length === 0) continue;
    if (above) {
      const isNextItem = block.marker && above.depth > 0 && above.quotes === block.quotes;
      text += isNextItem ? "\n" : `\n${"> ".repeat(Math.min(above.quotes, block.quotes)).trimEnd()}\n`;
    }
    const later = { ...block, marker: undefined };
    text += lines.map((line, at) => (writer.next(at === 0 ? block : later) + line).trimEnd()).join("\n");
    above = block;
  }
  return text;
}

export function writeRow(cells: string[]): string {
  return `| ${cells.join(" | ")} |`;
}

/** Keeps words that begin a line from being read as a list, a heading or the like. */
function guardStart(line: string): string {
  return line
    .replace(
      /^(#{1,6}(?=\s|$)|[-+*](?=\s|$)|>|[-:|](?=[-:|\s]*$)|=(?=[=\s]*$)|\*(?=[*\s]*$)|_(?=[_\s]*$)|`(?=``)|~(?=~~)|\[(?=[ xX]\](?!\()|[^\]]*\]:))/,
      "\\$1",
    )
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}

function linesOf({ runs, rows, code, heading }: Block): string[] {
  if (runs) {
    const text = wordsOf(runs, heading > 0);
    // Markdown drops the signs that close a heading.
    if (heading > 0 && /\s#+$/.test(text)) return [`${guardStart(text.slice(0, -1))}\\#`];
    return text ? text.split("\n").map(guardStart) : [];
  }
  if (rows) return tableOf(rows.filter((row) => row.length > 0));
  if (code === undefined) return ["---"];
  const fence = "`".repeat(
    (code.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), 3),
  );
  return [
    fence,
    ...code
      .replace(/^\r?\n/, "")
      .trimEnd()
      .split(/\r?\n/),
    fence,
  ];
}

function tableOf(rows: Run[][][]): string[] {
  const [header, ...body] = rows.map((row, at) =>
    row.map((cell) => wordsOf(cell, at === 0).replaceAll("|", "\\|")),
  );
  if (!header) return [];
  // A spreadsheet gives even one cell as a table.
  if (body.length === 0 && header.length === 1) return header.map(guardStart);
  const width = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const full = Array.from({ length: width }, (_, at) => header[at] ?? "");
  return [full, full.map(() => "---"), ...body].map(writeRow);
}

/** With spaces as a browser shows them. A heading is bold already. */
function wordsOf(runs: Run[], isHeading: boolean): string {
  const tidy: Run[] = [];
  for (const run of runs) {
    const marks = isHeading ? run.marks.filter(({ format }) => format !== "bold") : run.marks;
    const followsSpace = /^$|\s/.test(tidy.at(-1)?.text.at(-1) ?? "");
    const text = followsSpace && run.kind === "text" ? run.text.trimStart() : run.text;
    if (text) tidy.push(run.kind === "text" ? textRun(text, marks) : { ...run, marks });
  }
  return writeRuns(tidy).trim();
}
