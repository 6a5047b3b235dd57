"use server";

import type { LabelKind } from "@/core/diary/label";
import { deleteLabel, mergeTag, renameLabel } from "@/domain/entries";
import type { FormAction } from "@/ui/parts/form-state";
import { ownerAction, thenGoTo } from "../_guard/actions";
import { redirectWithNotice } from "../_session/pending-notice";
import { ownedLabel } from "./owned";

export const renameAuthorAction = renaming("authors");
export const renameTagAction = renaming("tags");
export const deleteAuthorAction = deleting("authors");
export const deleteTagAction = deleting("tags");

export const mergeTagAction = ownerAction(ownedLabel("tags"), async (scope, { id }, fields) => {
  const result = await mergeTag(scope, id, fields);
  return thenGoTo(result, `/tags/${result.kind === "ok" ? result.value : id}`, "merged");
});

function renaming(kind: LabelKind): FormAction {
  return ownerAction(ownedLabel(kind), async (scope, { id }, fields) =>
    thenGoTo(await renameLabel(scope, kind, id, fields), `/${kind}/${id}`, "renamed"),
  );
}

function deleting(kind: LabelKind): FormAction {
  return ownerAction(ownedLabel(kind), async (scope, { id }) => {
    await deleteLabel(scope, kind, id);
    return redirectWithNotice(`/${kind}`, "label_deleted");
  });
}
