import { Annotation, StateEffect, StateField, type ChangeSet, type EditorState } from "@codemirror/state";
import { marksAt, type Mark } from "@/core/markdown/editing/runs";
import { selectedRuns, stretchAt } from "./structure";

export const fromElsewhere = Annotation.define<boolean>();

interface Typing {
  /** For the next words, where the text cannot say so: Markdown has no empty bold, and none that ends in a space. */
  marks?: Mark[];
  /** The last key was one of Markdown's signs, so the writer is making the marks by hand. */
  isByHand?: boolean;
  /** The text must not change around an input method, so what it types gets its formats afterwards. */
  composition?: { start: EditorState; changes: ChangeSet };
}

export const setTyping = StateEffect.define<Typing>();

export const typing = StateField.define<Typing>({
  create: () => ({}),
  update(value, transaction) {
    const { effects, startState, changes, docChanged, newSelection } = transaction;
    const set = effects.find((effect) => effect.is(setTyping));
    if (set) return set.value;
    if (transaction.annotation(fromElsewhere)) return { marks: value.marks };
    const { composition } = value;
    if (
      composition &&
      (!docChanged || transaction.isUserEvent("input.type") || transaction.isUserEvent("delete"))
    )
      return { ...value, composition: { ...composition, changes: composition.changes.compose(changes) } };
    if (transaction.isUserEvent("input.type.compose"))
      return { ...value, composition: { start: startState, changes } };
    return docChanged || !newSelection.eq(startState.selection) ? {} : value;
  },
});

/** The formats of what would be typed in a range's place. */
export function marksFor(state: EditorState, { from, to }: { from: number; to: number }): Mark[] {
  const chosen = state.field(typing).marks;
  if (chosen) return chosen;
  const replaced = from < to && selectedRuns(state, { from, to }).find(({ text }) => text.trim());
  const stretch = stretchAt(state, from);
  return replaced ? replaced.marks : stretch ? marksAt(stretch, from - stretch.from) : [];
}
