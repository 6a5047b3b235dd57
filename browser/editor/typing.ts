// Every key that types or deletes passes through here, so that none leaves half of a mark behind.
import {
  EditorState,
  Transaction,
  type ChangeSet,
  type Extension,
  type TransactionSpec,
} from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Range } from "@/core/markdown/editing/outline";
import { marksAt, textRun } from "@/core/markdown/editing/runs";
import { writeRuns } from "@/core/markdown/editing/write-runs";
import { plainEdit, replacement, splice } from "./splice";
import { blockOf, lineAt, lineBeside, showsMarkdown, stretchAt } from "./structure";
import { typedInTable } from "./tables";
import { marksFor, setTyping, typing } from "./typing-state";

/** Ends in one of Markdown's signs, or in a link's address. */
const ENDS_IN_SIGN = /[*_~=`[\]\\]$|\]\([^)]*\)$/;

const keepFormats = EditorState.transactionFilter.of((transaction) => {
  const { startState, changes } = transaction;
  const isKey = ["input.type", "delete"].some((event) => transaction.isUserEvent(event));
  if (!isKey || transaction.isUserEvent("input.type.compose") || startState.field(typing).composition)
    return transaction;
  const spec = mended(startState, changes);
  if (!spec) return transaction;
  const own = { userEvent: transaction.annotation(Transaction.userEvent), scrollIntoView: true };
  return (spec.changes ?? spec.selection) ? { ...spec, ...own } : [transaction, spec];
});

const afterComposition = EditorView.domEventObservers({
  // CodeMirror reads the last of it a moment later.
  compositionend: (_event, view) => void setTimeout(() => endComposition(view), 60),
  keydown: (event, view) => {
    if (!event.isComposing && event.key !== "Process" && event.key !== "Unidentified") endComposition(view);
  },
});

export const formatKeeping: Extension = [typing, keepFormats, afterComposition];

export function endComposition(view: Pick<EditorView, "state" | "dispatch" | "composing">): void {
  const { composition } = view.state.field(typing);
  if (!composition || view.composing) return;
  const { start, changes } = composition;
  const spec = mended(start, changes, true);
  const effects = spec?.effects ?? setTyping.of({});
  // As if it had been typed at once, with all that follows from that.
  const { newDoc, newSelection } = start.update({
    ...(spec?.changes ? spec : { changes, selection: view.state.selection }),
    userEvent: "input.composed",
  });
  if (newDoc.eq(view.state.doc)) {
    view.dispatch({ effects });
    return;
  }
  const whole = replacement(view.state, { from: 0, to: view.state.doc.length }, newDoc.toString());
  view.dispatch({ changes: whole, selection: newSelection, effects, userEvent: "input.type", filter: false });
}

/** What to do in place of a change. With only effects, the change itself is right. */
function mended(state: EditorState, changes: ChangeSet, isComposed = false): TransactionSpec | undefined {
  const all: (Range & { text: string })[] = [];
  changes.iterChanges((from, to, _from, _to, inserted) => all.push({ from, to, text: inserted.toString() }));
  const [change] = all;
  if (!change || all.length > 1 || change.text.includes("\n")) return undefined;
  const { text } = change;
  const { marks: chosen, isByHand } = state.field(typing);
  if (change.from === 0 && change.to === state.doc.length && change.to > 0) {
    // Many characters at once are a whole new text, and not typing.
    const marks =
      isComposed || /^.$/u.test(text)
        ? marksFor(state, change).filter(({ format }) => format !== "link")
        : [];
    if (marks.length === 0 || state.facet(showsMarkdown)) return undefined;
    return { ...plainEdit(change, writeRuns([textRun(text, marks)])), effects: setTyping.of({ marks }) };
  }
  if (state.facet(showsMarkdown)) return chosen && text ? inFormats(state, change, text) : undefined;

  const range = withoutPartOfShape(
    state,
    { from: wholeSign(state, change.from, "from"), to: wholeSign(state, change.to, "to") },
    text,
  );
  const structural = typedInTable(state, range, text) ?? typedBesideBlock(state, range, text);
  if (structural) return structural;
  const marks = marksFor(state, range);
  const { from: lineStart } = lineAt(state, range.from);
  const isSign =
    text !== "" &&
    ENDS_IN_SIGN.test(state.sliceDoc(Math.max(lineStart, range.from - 2000), range.from) + text);
  const stretch = stretchAt(state, range.from);
  const goesOnByHand = isByHand && !stretch?.spans.some(({ from }) => stretch.from + from === range.from);
  if (!chosen && marks.length === 0 && range.from === range.to && (isSign || goesOnByHand))
    return { effects: setTyping.of(isSign ? { isByHand: true } : {}) };
  if (isByHand && !text) return undefined;
  const spec = inFormats(state, range, text);
  return (range.from === change.from && range.to === change.to) || spec.changes
    ? spec
    : { ...spec, ...plainEdit(range, text) };
}

function inFormats(state: EditorState, range: Range, text: string): TransactionSpec {
  const stretch = stretchAt(state, range.from);
  const at = range.from - (stretch?.from ?? 0);
  const isInCode = stretch?.runs.some(
    ({ kind, from, to }) => /code|whole/.test(kind) && from < at && at < to,
  );
  if (isInCode) return {};
  const marks = marksFor(state, range);
  const isInSpan = stretch !== undefined && marksAt(stretch, at).length > 0;
  const hasFormats = [stretch, stretchAt(state, range.to)].some((one) => one?.spans.length);
  const edit =
    marks.length > 0 || hasFormats
      ? splice(state, range, text ? [textRun(text, marks)] : [], text)
      : undefined;
  // A last space is written outside the marks, and the format goes on after it. A link does not.
  const next = /\S$/.test(text) ? {} : { marks: marks.filter(({ format }) => format !== "link" || !edit) };
  const joined = edit && /\S/.test(text) ? withSpacesJoined(state, range, text) : undefined;
  return {
    ...(joined ?? edit),
    effects: setTyping.of((marks.length > 0 || isInSpan) && (text || edit) ? next : {}),
  };
}

/** Words that go on after a space make one span with those before it. */
function withSpacesJoined(state: EditorState, range: Range, text: string): TransactionSpec | undefined {
  const [spaces = ""] =
    /(?<=\S)[^\S\n]+$/.exec(
      state.sliceDoc(Math.max(lineAt(state, range.from).textFrom, range.from - 20), range.from),
    ) ?? [];
  if (!spaces || !state.field(typing).marks?.length) return undefined;
  return splice(state, { from: range.from - spaces.length, to: range.to }, [
    textRun(spaces + text, marksFor(state, range)),
  ]);
}

/** An escape or an entity reads as one character. */
function wholeSign(state: EditorState, position: number, edge: "from" | "to"): number {
  const { from: start = 0, runs = [] } = stretchAt(state, position) ?? {};
  const sign = runs.find(
    ({ kind, from, to }) => kind === "sign" && start + from < position && position < start + to,
  );
  return sign ? start + sign[edge] : position;
}

/** A selection may end among the hidden marks that open a line. */
function withoutPartOfShape(state: EditorState, { from, to }: Range, text: string): Range {
  const [first, last] = [lineAt(state, from), lineAt(state, to)];
  const takesLines = !text && first !== last && from < first.textFrom;
  const start = takesLines ? first.from : Math.max(from, first.textFrom);
  if (first === last || to > last.textFrom) return { from: start, to: Math.max(start, to) };
  if (text && to === last.from) return { from: start, to: to - 1 };
  return { from: start, to: !text && start === first.from ? last.from : last.textFrom };
}

/** Words beside a photo, or on the line under a list, begin a paragraph of their own. */
function typedBesideBlock(state: EditorState, range: Range, text: string): TransactionSpec | undefined {
  const line = lineAt(state, range.from);
  const above = lineBeside(state, line, -1);
  if (!text || range.from !== range.to) return undefined;
  if (line.kind === "media" && range.from === blockOf(state, line).from)
    return {
      changes: { from: range.from, insert: `${text}\n\n` },
      selection: { anchor: range.from + text.length },
    };
  if (line.kind === "media") return plainEdit(range, `\n\n${text}`);
  const wouldRunOn = above && above.textFrom < above.to && (above.depth + above.quotes > 0 || above.cells);
  if (line.from < line.to || !wouldRunOn || state.field(typing).marks || /^[-+*>|\d\s]/.test(text))
    return undefined;
  return plainEdit(range, `\n${text}`);
}
