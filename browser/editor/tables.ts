import type { Line, Range } from "@/core/markdown/editing/outline";
import { writeRow } from "@/core/markdown/editing/write-blocks";
import type { EditorState, StateCommand, TransactionSpec } from "@codemirror/state";
import { paragraphAt } from "./media";
import { plainEdit } from "./splice";
import { blockOf, lineAt, lineBeside } from "./structure";

interface Place {
  line: Line;
  /** Without the divider. */
  rows: Line[];
  row: number;
  column: number;
}

function placeInTable(state: EditorState, position = state.selection.main.head): Place | undefined {
  const line = lineAt(state, position);
  if (!line.cells) return undefined;
  const rows = blockOf(state, line).lines.filter(({ kind }) => kind !== "divider");
  const column = Math.max(
    0,
    line.cells.findLastIndex(({ from }) => from <= position),
  );
  return { line, rows, row: Math.max(0, rows.indexOf(line)), column };
}

/** A cell without the spaces that pad it. */
export function wordsIn(state: EditorState, { from, to }: Range): Range {
  const text = state.sliceDoc(from, to);
  const start = from + (text.trim() ? text.search(/\S/) : Math.min(1, text.length));
  return { from: start, to: start + text.trim().length };
}

export const insertTable: StateCommand = ({ state, dispatch }) => {
  const { changes, start } = paragraphAt(
    state,
    state.selection.main.head,
    [
      ["", ""],
      ["---", "---"],
      ["", ""],
    ]
      .map(writeRow)
      .join("\n"),
  );
  dispatch(
    state.update({ changes, selection: { anchor: start + 2 }, userEvent: "format", scrollIntoView: true }),
  );
  return true;
};

export const addRow = inTable((state, { line, rows }) => {
  const above = line.kind === "header" ? (lineBeside(state, line, 1) ?? line) : line;
  const opening = `\n${state.sliceDoc(above.from, above.textFrom)}`;
  const insert = opening + writeRow(rows[0]?.cells?.map(() => "") ?? []);
  return { changes: { from: above.to, insert }, selection: { anchor: above.to + opening.length + 2 } };
});

export const addColumn = inTable((state, place) =>
  withCells(state, place, place.column + 1, (cells, { kind }) =>
    cells.toSpliced(place.column + 1, 0, kind === "divider" ? "---" : ""),
  ),
);

/** Tab. From the last cell it adds a row, and from the end of an empty last row it leaves the table. */
export function nextCell(step: 1 | -1): StateCommand {
  return (target) =>
    inTable((state, place) => {
      const { rows, row, column } = place;
      const width = rows[0]?.cells?.length ?? 1;
      const next = row * width + column + step;
      if (next < 0) return select(state, place, 0, 0);
      return next < rows.length * width
        ? select(state, place, Math.floor(next / width), next % width)
        : leftIfEmpty(state, place);
    })(target) || addRow(target);
}

/** Enter. */
export const nextRow: StateCommand = (target) =>
  inTable((state, place) =>
    place.rows[place.row + 1] ? select(state, place, place.row + 1, place.column) : leftIfEmpty(state, place),
  )(target) || addRow(target);

/** The arrow keys, which would otherwise go by the lines of the text. */
export function cellBelow(step: 1 | -1): StateCommand {
  return inTable((state, { line, rows, row, column }) => {
    const cell = rows[row + step]?.cells?.[column];
    if (cell) return { selection: { anchor: wordsIn(state, cell).to } };
    const { from, to } = blockOf(state, line);
    if (step > 0)
      return to + 1 < state.doc.length
        ? { selection: { anchor: to + (state.sliceDoc(to, to + 2) === "\n\n" ? 2 : 1) } }
        : roomBelow(state, to);
    return from > 0
      ? { selection: { anchor: from - 1 } }
      : { changes: { from, insert: "\n\n" }, selection: { anchor: 0 } };
  });
}

/** At a cell's edge there is nothing to delete, but for an empty row, column or table. */
export function eraseInTable(forward: boolean): StateCommand {
  return inTable((state, place) => {
    const { line, rows, row, column } = place;
    const { head, empty } = state.selection.main;
    const cell = line.cells?.[column];
    if (!empty || !cell || line.kind === "divider") return undefined;
    const words = wordsIn(state, cell);
    if (forward) return head < words.to ? undefined : {};
    if (head > words.from) return undefined;
    if (rows.every((one) => isEmpty(state, one.cells))) return { changes: blockOf(state, line) };
    if (row > 0 && column === 0 && isEmpty(state, line.cells))
      return {
        changes: { from: line.from - 1, to: line.to },
        selection: { anchor: (rows[row - 1] ?? line).to },
      };
    if (
      row === 0 &&
      isEmpty(
        state,
        rows.flatMap(({ cells }) => cells?.[column] ?? []),
      )
    )
      return withCells(state, place, Math.max(0, column - 1), (cells) => cells.toSpliced(column, 1));
    const before = line.cells?.[column - 1] ?? rows[row - 1]?.cells?.at(-1);
    return before ? { selection: { anchor: wordsIn(state, before).to } } : {};
  });
}

/** A pipe goes on to the next cell if there is one, and a selection that has only part of a table empties its cells. */
export function typedInTable(state: EditorState, range: Range, text: string): TransactionSpec | undefined {
  const [first, last] = [placeInTable(state, range.from), placeInTable(state, range.to)];
  if (first && first.line.kind !== "divider" && text === "|") {
    const [cell, next] = first.line.cells?.slice(first.column) ?? [];
    if (!next && /[^\s|]/.test(state.sliceDoc(range.from - 1, range.from))) return plainEdit(range, "\\|");
    const stays = !cell || !next || (first.column === 0 && isEmpty(state, [cell]));
    return { selection: { anchor: stays ? range.to : wordsIn(state, next).to } };
  }
  const own = first?.line.kind === "divider" ? undefined : first?.line.cells?.[first.column];
  const wordsStart = own && wordsIn(state, own).from;
  if (wordsStart && text && range.to < wordsStart)
    return plainEdit({ from: wordsStart, to: wordsStart }, text);
  if ((!first && !last) || (first?.line === last?.line && first?.column === last?.column)) return undefined;

  let { from, to } = range;
  const emptied: Range[] = [];
  for (const place of first?.line.block === last?.line.block ? [first] : [first, last]) {
    if (!place) continue;
    const table = blockOf(state, place.line);
    const cells = place.rows.flatMap((row) => row.cells ?? []).map((cell) => wordsIn(state, cell));
    if (cells.every((cell) => range.from <= cell.from && cell.to <= range.to)) {
      [from, to] = [Math.min(from, table.from), Math.max(to, table.to)];
      continue;
    }
    emptied.push(
      ...cells.map((cell) => ({ from: Math.max(cell.from, range.from), to: Math.min(cell.to, range.to) })),
    );
    if (place === first) from = table.to + 2;
    else to = table.from - 1;
  }
  const start = Math.min(from, range.from);
  const changes = [
    { from: start, insert: text },
    ...[...emptied, { from, to }].filter((one) => one.from < one.to),
  ];
  return { changes, selection: { anchor: start + text.length } };
}

function inTable(edit: (state: EditorState, place: Place) => TransactionSpec | undefined): StateCommand {
  return ({ state, dispatch }) => {
    const place = placeInTable(state);
    const spec = place && edit(state, place);
    if (spec) dispatch(state.update({ ...spec, userEvent: "format", scrollIntoView: true }));
    return spec !== undefined;
  };
}

function select(state: EditorState, place: Place, row: number, column: number): TransactionSpec {
  const cell = place.rows[row]?.cells?.[column];
  // A short row gets the cells that it lacks.
  if (!cell) return withCells(state, { ...place, row }, column, (cells) => cells);
  const { from, to } = wordsIn(state, cell);
  return { selection: { anchor: from, head: to } };
}

/** Writes every row anew, and puts the caret in a column. */
function withCells(
  state: EditorState,
  place: Place,
  column: number,
  change: (cells: string[], line: Line) => string[],
): TransactionSpec {
  const width = place.rows[0]?.cells?.length ?? 1;
  const rows = blockOf(state, place.line).lines.map((line) => {
    const cells = (line.cells ?? []).map(({ from, to }) => state.sliceDoc(from, to).trim());
    return {
      line,
      cells: change([...cells, ...Array<string>(Math.max(0, width - cells.length)).fill("")], line),
    };
  });
  const changes = state.changes(
    rows.map(({ line, cells }) => ({ from: line.textFrom, to: line.to, insert: writeRow(cells) })),
  );
  const own = rows.find(({ line }) => line === place.rows[place.row]);
  const offset = writeRow(own?.cells.slice(0, column + 1) ?? []).length - " |".length;
  return { changes, selection: { anchor: changes.mapPos(own?.line.textFrom ?? 0, -1) + offset } };
}

function leftIfEmpty(state: EditorState, { line, row }: Place): TransactionSpec | undefined {
  if (row === 0 || !isEmpty(state, line.cells)) return undefined;
  if (state.sliceDoc(line.to).trim() === "") return roomBelow(state, line.from - 1);
  return { changes: { from: line.from, to: line.to, insert: "\n" }, selection: { anchor: line.from + 1 } };
}

function roomBelow(state: EditorState, end: number): TransactionSpec {
  return { changes: { from: end, to: state.doc.length, insert: "\n\n" }, selection: { anchor: end + 2 } };
}

function isEmpty(state: EditorState, cells: Range[] = []): boolean {
  return cells.every(({ from, to }) => state.sliceDoc(from, to).trim() === "");
}
