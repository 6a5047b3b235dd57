"use server";

import { revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import type { Scope } from "@/domain/accounts";
import { createEntry, deleteEntry, updateEntry, type Entry } from "@/domain/entries";
import { gone, ownerAction, privateAction, type Refusal } from "../_guard/actions";
import type { Fields } from "../_http/form-data";
import { redirectWithNotice } from "../_session/pending-notice";
import { ownedEntry } from "./owned";

export const createEntryAction = privateAction(
  async (scope, fields) => {
    const result = await createEntry(scope, fields);
    if (result.kind !== "ok") return result.kind === "missing" ? gone : result;

    // The id was known already if the reply to an earlier save was lost, and more may have been typed since.
    const { entry, created } = result.value;
    return created ? show(entry) : saveChanges(scope, entry, { ...fields, version: "1" });
  },
  { holdsWriting: true },
);

export const updateEntryAction = ownerAction(ownedEntry, saveChanges, { holdsWriting: true });

export const deleteEntryAction = ownerAction(ownedEntry, async (scope, entry) => {
  await deleteEntry(scope, entry.id);
  return redirectWithNotice("/entries", "entry_deleted");
});

async function saveChanges(scope: Scope, { id }: Entry, fields: Fields): Promise<Refusal> {
  const result = await updateEntry(scope, id, {
    ...fields,
    version: Number(fields.replaces ?? fields.version),
  });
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
}

function show(entry: Entry): never {
  // Or Back would show the pages that the browser's router kept from before the save.
  revalidatePath("/entries", "layout");
  redirect(`/entries/${entry.id}`);
}

function showBoth({ version, title, content, date, time }: Entry): Refusal {
  return {
    kind: "refused",
    message: "Not saved: this entry was changed elsewhere while you were writing. Both versions are below.",
    values: {
      newerVersion: String(version),
      newerText: [`${date} ${time}`, title, content].filter(Boolean).join("\n\n"),
    },
  };
}
