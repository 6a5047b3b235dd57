import type { Line, Range, Shape } from "./outline";

export type Change = Range & { insert: string };

/** One list that is open. `depth` is the one that was asked for, which may have skipped a level. */
interface Level {
  depth: number;
  sign: string;
  number: number;
  width: number;
}

/** Writes the marks that open lines, one line after another, so that lists nest and count as they should. */
export class ShapeWriter {
  private levels: Level[] = [];
  private quotes = 0;

  /** A numbered list begins at the number of its first marker, if `mayStartLate`. */
  next({ quotes, depth, marker, isDone, heading }: Shape, mayStartLate = false): string {
    if (quotes !== this.quotes) [this.levels, this.quotes] = [[], quotes];
    this.levels = this.levels.filter((level) => level.depth <= depth);
    const sibling = marker && this.levels.at(-1)?.depth === depth ? this.levels.pop() : undefined;
    let marks = "> ".repeat(quotes) + " ".repeat(this.levels.reduce((sum, { width }) => sum + width, 0));
    if (marker) {
      const isNumbered = /\d/.test(marker);
      const goesOn = sibling && /[.)]/.test(sibling.sign) === isNumbered;
      const sign = goesOn ? sibling.sign : marker.slice(-1);
      const number = goesOn ? sibling.number + 1 : mayStartLate && depth === 1 ? parseInt(marker) : 1;
      const written = `${isNumbered ? number : ""}${sign} `;
      this.levels.push({ depth, sign, number, width: written.length });
      marks += written + (isDone === undefined ? "" : isDone ? "[x] " : "[ ] ");
    }
    return marks + (heading ? `${"#".repeat(heading)} ` : "");
  }
}

/** Gives lines other shapes, by their index. The lists and quotations that they touch are put in order too. */
export function reshape(
  lines: Line[],
  shapes: Map<number, Shape>,
  textOf: (range: Range) => string,
): Change[] {
  const indexes = [...shapes.keys()];
  const isInside = (line?: Line): boolean => line !== undefined && line.depth + line.quotes > 0;
  const goesOn = (at: number, step: number): boolean =>
    isInside(lines[at + step]) || (lines[at + step]?.kind === "blank" && isInside(lines[at + 2 * step]));
  let [first, last] = [indexes[0] ?? 0, indexes.at(-1) ?? 0];
  while (goesOn(first, -1)) first--;
  while (goesOn(last, 1)) last++;

  const writer = new ShapeWriter();
  const changes: Change[] = [];
  const shapeOf = (line: Line): Shape => shapes.get(line.index) ?? line;
  const isGap = (line: Line): boolean =>
    line.kind === "blank" && !line.marker && !line.heading && !shapes.has(line.index);
  let hasSeenItem = false;
  for (const line of lines.slice(first, last + 2)) {
    if (isGap(line)) continue;
    const [shape, above] = [shapeOf(line), lines[line.index - 1]];
    const to = line.innerFrom !== undefined && !shapes.has(line.index) ? line.innerFrom : line.textFrom;
    const written = textOf({ from: line.from, to });
    // A heading that is underlined has no marks of its own.
    const heading = shapes.has(line.index) || written.includes("#") ? shape.heading : 0;
    const marks = writer.next(
      { ...shape, heading },
      !hasSeenItem && shape.marker === line.marker && line.depth === 1,
    );
    hasSeenItem ||= line.depth > 0;
    const needsGap = above && !isGap(above) && wouldRunOn(above, shapeOf(above), shape);
    const gap = needsGap ? `${"> ".repeat(Math.min(shape.quotes, shapeOf(above).quotes)).trimEnd()}\n` : "";
    if (gap + marks !== written) changes.push({ from: line.from, to, insert: gap + marks });
  }
  return changes;
}

/** Markdown takes a plain line for more of the item, quotation or table above it. */
function wouldRunOn({ kind }: Line, above: Shape, shape: Shape): boolean {
  if (shape.marker || shape.heading || shape.quotes > above.quotes) return false;
  return shape.quotes < above.quotes || shape.depth < above.depth || (kind === "row" && !("cells" in shape));
}
