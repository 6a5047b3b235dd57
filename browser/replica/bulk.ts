// One change to many entries on the device. The server then gets each as a write of its own.
import { bulkInput, journalIsSealed, tooManyTags, type BulkChange } from "@/core/diary/bulk";
import { MOST_TAGS, noSuchJournal } from "@/core/diary/entry-input";
import { retagged, type Renaming } from "@/core/diary/retag";
import { ok, parse, type Invalid, type Ok } from "@/core/input/result";
import { keyOf } from "@/core/text/tags";
import { mergeWriting } from "@/core/writing/merging/merge-writing";
import { isSameWriting, type Writing } from "@/core/writing/writing";
import { deletedAtOf, writingIn, written, type Row } from "./row";
import type { Store } from "./store";
import { restored, trashed } from "./writes";

/** How an entry was and how it became, which is all that undoing takes. */
export type Step = { id: string } & ({ before: Writing; after: Writing } | { wasTrashed: boolean });

export async function changeEntries(store: Store, input: unknown): Promise<Ok<Step[]> | Invalid> {
  const parsed = parse(bulkInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { ids, action, journalId = "" } = parsed.value;
  if (action === "move" && !(journalId in store.lists.journal)) return noSuchJournal;
  if (action === "move" && journalId in store.lists.seal && !store.vault) return journalIsSealed;

  return store.update([...new Set(ids)], ({ meta, rows, put }) => {
    const steps = [...rows.values()].flatMap((row): Step[] => {
      const before = writingIn(row);
      if (!before || Boolean(deletedAtOf(row)) !== (action === "restore")) return [];
      if (action === "trash" || action === "restore")
        return [{ id: row.id, wasTrashed: action === "restore" }];
      if (row.unreadable) return [];
      const after = changed(before, store.cards.get(row.id)?.tags ?? [], parsed.value);
      return isSameWriting(before, after) ? [] : [{ id: row.id, before, after }];
    });
    if (steps.some((step) => "after" in step && step.after.pickedTags.length > MOST_TAGS)) return tooManyTags;
    for (const step of steps) {
      const row = rows.get(step.id) as Row;
      put(
        "after" in step
          ? written(row, meta.user.userId, step.after, crypto.randomUUID())
          : (step.wasTrashed ? restored : trashed)(row),
      );
    }
    return ok(steps);
  });
}

/** What was written since stays. Gives how many entries are back. */
export function undoChanges(store: Store, steps: Step[]): Promise<number> {
  return store.update(
    steps.map(({ id }) => id),
    ({ meta, rows, put }) => {
      let count = 0;
      for (const step of steps) {
        const row = rows.get(step.id) as Row;
        const current = writingIn(row);
        if (!current || ("after" in step && deletedAtOf(row))) continue;
        if ("after" in step)
          put(
            written(
              row,
              meta.user.userId,
              mergeWriting(step.after, step.before, current).writing,
              crypto.randomUUID(),
            ),
          );
        else put((step.wasTrashed ? trashed : restored)(row));
        count++;
      }
      return count;
    },
  );
}

function changed(
  writing: Writing,
  tags: string[],
  { action, tag = "", journalId = "" }: BulkChange,
): Writing {
  const hasTag = tags.some((name) => keyOf(name) === keyOf(tag));
  if (action === "tag") return hasTag ? writing : { ...writing, pickedTags: [...writing.pickedTags, tag] };
  if (action === "move") return { ...writing, journalId };
  if (action !== "untag") return { ...writing, starred: action === "star" };
  const content = hasTag ? retagged({ ...writing, place: null }, { from: tag }).content : null;
  return {
    ...writing,
    content: content ?? writing.content,
    pickedTags: writing.pickedTags.filter((name) => keyOf(name) !== keyOf(tag)),
  };
}

/** The server renames a tag in plain entries, and cannot in these. With no new name it is taken away. */
export function retagSealed(store: Store, renaming: Renaming): Promise<void> {
  const isIt = (name: string): boolean => keyOf(name) === keyOf(renaming.from);
  const ids = [...store.cards.values()].flatMap(({ id, isSealed, unreadable, tags }) =>
    isSealed && !unreadable && tags?.some(isIt) ? id : [],
  );
  return store.update(ids, ({ meta, rows, put }) => {
    for (const row of rows.values()) {
      const before = writingIn(row);
      if (!before) continue;
      const { content, derived } = retagged({ ...before, place: null }, renaming);
      const after = {
        ...before,
        content: content ?? before.content,
        pickedTags: derived.tags.flatMap(({ name, picked }) => (picked ? name : [])),
      };
      const isInTrash = deletedAtOf(row);
      const next = written(isInTrash ? restored(row) : row, meta.user.userId, after, crypto.randomUUID());
      put(isInTrash ? trashed(next) : next);
    }
  });
}
