import { EditorState, Transaction } from "@codemirror/state";
import type { Line } from "@/core/markdown/editing/outline";
import { reshape } from "@/core/markdown/editing/write-shapes";
import { lineAt, outline, showsMarkdown } from "./structure";

/** When a list loses its first item or a parent, Markdown would take the items that follow for words. */
export const listRepair = EditorState.transactionFilter.of((transaction) => {
  const { startState: before, changes, newDoc } = transaction;
  const isOwn =
    transaction.annotation(Transaction.userEvent) && !transaction.isUserEvent("input.type.compose");
  if (!transaction.docChanged || !isOwn || before.facet(showsMarkdown)) return transaction;
  let end = 0;
  changes.iterChangedRanges((_from, to) => (end = to));
  const old = outline(before).lines;
  const last = lineAt(before, end);
  const following: Line[] = [];
  for (
    let line = old[last.index + (end === last.from ? 0 : 1)];
    line && (line.depth > 0 || line.kind === "blank");
    line = old[line.index + 1]
  )
    following.push(line);

  const [lineShift, shift] = [newDoc.lines - before.doc.lines, newDoc.length - before.doc.length];
  const lines = [...outline(transaction.state).lines];
  const kept = following.filter(({ index, from }) => lines[index + lineShift]?.from === from + shift);
  const lost = kept.find(({ marker, index }) => marker && !lines[index + lineShift]?.marker);
  if (!lost || lines[lost.index + lineShift]?.block) return transaction;
  for (const { index, from, to, textFrom, innerFrom, ...shape } of kept)
    lines[index + lineShift] = {
      ...shape,
      ...{ index: index + lineShift, from: from + shift, to: to + shift, textFrom: textFrom + shift },
      innerFrom: innerFrom && innerFrom + shift,
    };
  const shapes = new Map([[lost.index + lineShift, { ...lost, marker: lost.marker?.replace(/\d+/, "1") }]]);
  const repairs = reshape(lines, shapes, ({ from, to }) => newDoc.sliceString(from, to));
  return [transaction, { changes: repairs, sequential: true }];
});
