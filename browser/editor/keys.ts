import { defaultKeymap, historyKeymap, redoSelection, undoSelection } from "@codemirror/commands";
import type { StateCommand } from "@codemirror/state";
import type { KeyBinding } from "@codemirror/view";
import { nest, tick, toggleBlock } from "./block-formats";
import { toggleFormat } from "./inline-formats";
import { erase, newLine } from "./line-keys";
import { addColumn, addRow, cellBelow, eraseInTable, insertTable, nextCell, nextRow } from "./tables";

export const COMMANDS = {
  bold: toggleFormat("bold"),
  italic: toggleFormat("italic"),
  strike: toggleFormat("strike"),
  highlight: toggleFormat("highlight"),
  heading: toggleBlock("heading"),
  list: toggleBlock("list"),
  numbered: toggleBlock("numbered"),
  task: toggleBlock("task"),
  quote: toggleBlock("quote"),
  indent: nest(1),
  outdent: nest(-1),
  table: insertTable,
  addRow,
  addColumn,
} satisfies Record<string, StateCommand>;

export type CommandName = keyof typeof COMMANDS;

/** Of several for one key, the first that has something to do is taken. */
export const KEYS: KeyBinding[] = [
  { key: "Mod-b", run: COMMANDS.bold },
  { key: "Mod-i", run: COMMANDS.italic },
  { key: "Mod-Shift-x", run: COMMANDS.strike },
  { key: "Mod-Shift-h", run: COMMANDS.highlight },
  ...[1, 2, 3].map((level) => ({ key: `Mod-Alt-${level}`, run: toggleBlock("heading", level) })),
  { key: "Mod-Shift-7", run: COMMANDS.numbered },
  { key: "Mod-Shift-8", run: COMMANDS.list },
  { key: "Mod-Shift-9", run: COMMANDS.task },
  { key: "Mod-Shift-.", run: COMMANDS.quote },
  { key: "Alt-Enter", run: tick() },
  { key: "Tab", run: nextCell(1), shift: nextCell(-1) },
  { key: "Tab", run: COMMANDS.indent, shift: COMMANDS.outdent },
  { key: "Enter", run: nextRow, shift: nextRow },
  { key: "Enter", run: newLine(), shift: newLine(true) },
  { key: "ArrowDown", run: cellBelow(1) },
  { key: "ArrowUp", run: cellBelow(-1) },
  ...["", "Shift-", "Mod-", "Alt-"].flatMap((held) =>
    [eraseInTable, erase].flatMap((command) => [
      { key: `${held}Backspace`, run: command(false) },
      ...(held === "Shift-" ? [] : [{ key: `${held}Delete`, run: command(true) }]),
    ]),
  ),
  // Markdown has no underline, and CodeMirror would take the key for an undo.
  { key: "Mod-u", run: () => true },
  ...historyKeymap.filter(({ run }) => run !== undoSelection && run !== redoSelection),
  // The others are for writing programs, and would indent or comment out a line.
  ...defaultKeymap.filter(
    ({ key = "" }) => !/^(Mod-(Enter|[/[\]]|Alt-(\\|Arrow\w+))|Shift-Mod-[k\\]|Alt-[Al])$/.test(key),
  ),
];
