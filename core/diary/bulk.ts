// One change to many entries.
import * as z from "zod";
import { idField, tagsField } from "../input/fields";
import type { Fields } from "../input/form-data";
import { isId } from "../input/ids";
import { MOST_AT_ONCE } from "../input/limits";
import { BLANK, invalid } from "../input/result";
import { MOST_TAGS } from "./entry-input";

export const BULK_ACTIONS = ["tag", "untag", "move", "star", "unstar", "trash", "restore"] as const;

export const TOO_MANY = `should be at most ${MOST_AT_ONCE.toLocaleString("en")} entries at once`;

export const NONE_SELECTED = "is empty: tick an entry first";

export const journalIsSealed = invalid({ journal: ["is sealed: unlock it first"] });

export const tooManyTags = invalid({
  tag: [`does not fit: one of these entries has ${MOST_TAGS} tags already`],
});

export const idsField = z
  .array(z.string())
  .max(MOST_AT_ONCE, TOO_MANY)
  .transform((ids) => ids.filter(isId));

export const oneTagField = z
  .string()
  .transform((name) => [name])
  .pipe(tagsField(MOST_TAGS) as z.ZodType<string[], string[]>)
  .refine((names) => names.length > 0, BLANK)
  .refine((names) => names.length < 2, "can't have a comma")
  .transform(([name = ""]) => name);

function changeInput<Action extends string>(actions: readonly [Action, ...Action[]]) {
  return z
    .object({
      ids: idsField,
      action: z.enum(actions, `must be one of ${BULK_ACTIONS.join(", ")}`),
      tag: oneTagField.optional(),
      journalId: idField.optional(),
    })
    .refine(({ action, tag }) => tag ?? !action.endsWith("tag"), { path: ["tag"], error: BLANK })
    .refine(({ action, journalId }) => journalId ?? action !== "move", { path: ["journalId"], error: BLANK });
}

export const bulkInput = changeInput(BULK_ACTIONS);

/** A list's form sends all of its fields, whichever change was chosen. */
export function bulkInputOf({ change = "", tag, journalId }: Fields, ids: string[]): object {
  return {
    ids,
    action: change,
    ...(change.endsWith("tag") && { tag }),
    ...(change === "move" && { journalId }),
  };
}

/** `revert` gives back the text that `untag` rewrote, unless the entry has been saved since. */
export const undoInput = z.array(changeInput([...BULK_ACTIONS, "revert"])).max(1000);

export type BulkChange = z.infer<typeof undoInput>[number];

export interface BulkOutcome {
  changed: number;
  /** The changes that take it back, in order. */
  undo: BulkChange[];
}
