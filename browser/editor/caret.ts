import { EditorSelection, EditorState, type Transaction } from "@codemirror/state";
import { lineAt, lineBeside, showsMarkdown } from "./structure";
import { wordsIn } from "./tables";

/** Keeps the caret out of the hidden marks that open a line, and inside a table's cells. */
export const caretInWords = EditorState.transactionFilter.of((transaction) => {
  const { startState, newSelection, selection } = transaction;
  const isFree = startState.facet(showsMarkdown) || transaction.isUserEvent("input.type");
  if (!selection || isFree || !newSelection.main.empty) return transaction;
  const anchor = allowedPosition(transaction);
  return anchor === newSelection.main.head
    ? transaction
    : [
        transaction,
        {
          selection: EditorSelection.cursor(anchor, 1, undefined, newSelection.main.goalColumn),
          sequential: true,
        },
      ];
});

function allowedPosition(transaction: Transaction): number {
  const { state, startState, docChanged } = transaction;
  const { head } = state.selection.main;
  const line = lineAt(state, head);
  const isByKey =
    !docChanged && transaction.isUserEvent("select") && !transaction.isUserEvent("select.pointer");
  const before = isByKey ? startState.selection.main.head : undefined;
  const [first, last] = [line.cells?.[0], line.cells?.at(-1)];
  if (!first || !last) {
    const stepsBack = before === line.textFrom && head > line.from && line.from > 0;
    return head >= line.textFrom ? head : stepsBack ? line.from - 1 : line.textFrom;
  }
  if (line.kind === "divider") return head;
  const beside = (step: number): ReturnType<typeof lineBeside> =>
    lineBeside(state, line, lineBeside(state, line, step)?.kind === "divider" ? 2 * step : step);
  if (head < first.from) {
    const above = before === first.from ? beside(-1) : undefined;
    return above ? (above.cells?.at(-1)?.to ?? above.to) : wordsIn(state, first).from;
  }
  if (head > last.to) {
    const below = before === last.to ? beside(1) : undefined;
    return below ? (below.cells?.[0]?.from ?? below.textFrom) : wordsIn(state, last).to;
  }
  const cell = transaction.isUserEvent("select.pointer") && line.cells?.find(({ to }) => head <= to);
  if (!cell) return head;
  const { from, to } = wordsIn(state, cell);
  return Math.max(from, Math.min(head, to));
}
