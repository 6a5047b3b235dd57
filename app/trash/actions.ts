"use server";

import { redirect } from "next/navigation";
import { deleteForever, getTrashedEntry, restoreEntry } from "@/domain/entries";
import { gone, ownerAction } from "../_guard/actions";
import { redirectWithNotice } from "../_session/pending-notice";

const trashedEntry = { table: "entries", find: getTrashedEntry } as const;

export const restoreEntryAction = ownerAction(trashedEntry, async (scope, { id }) =>
  (await restoreEntry(scope, id)).kind === "ok" ? redirect(`/entries/${id}`) : gone,
);

export const deleteForeverAction = ownerAction(trashedEntry, async (scope, { id }) => {
  await deleteForever(scope, id);
  return redirectWithNotice("/trash", "entry_deleted");
});
