"use server";

import { revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import { createEntry, deleteEntry, updateEntry, type Entry } from "@/domain/entries";
import { gone, ownerAction, privateAction, type Refusal } from "../_guard/actions";
import { redirectWithNotice } from "../_session/pending-notice";
import { ownedEntry } from "./owned";

export const createEntryAction = privateAction(
  async (scope, fields) => {
    const result = await createEntry(scope, fields);
    if (result.kind !== "ok") return result.kind === "missing" ? gone : result;

    // The form's id makes a repeated post harmless. Other words under that id are another entry.
    const { entry, created } = result.value;
    if (created || (entry.content === fields.content && entry.title === fields.title?.trim()))
      return show(entry);
    const another = await createEntry(scope, { ...fields, id: undefined });
    return another.kind === "ok" ? show(another.value.entry) : gone;
  },
  { holdsWriting: true },
);

export const updateEntryAction = ownerAction(
  ownedEntry,
  async (scope, entry, fields) => {
    const result = await updateEntry(scope, entry.id, { ...fields, version: Number(fields.version) });
    switch (result.kind) {
      case "ok":
        return show(result.value);
      case "stale":
        return showBoth(result.current);
      case "invalid":
        return result;
      case "missing":
        return gone;
    }
  },
  { holdsWriting: true },
);

export const deleteEntryAction = ownerAction(ownedEntry, async (scope, entry) => {
  await deleteEntry(scope, entry.id);
  return redirectWithNotice("/entries", "entry_deleted");
});

function show(entry: Entry): never {
  // Or Back would show the pages that the browser's router kept from before the save.
  revalidatePath("/entries", "layout");
  redirect(`/entries/${entry.id}`);
}

/** Having seen the newer version, the writer may save over it. */
function showBoth({ version, title, content, date, time }: Entry): Refusal {
  return {
    kind: "refused",
    message:
      "Not saved: this entry was changed elsewhere while you were writing. Copy what you want from that version, then save again to replace it.",
    values: {
      version: String(version),
      newer: [`${date} ${time}`, title, content].filter(Boolean).join("\n\n"),
    },
  };
}
