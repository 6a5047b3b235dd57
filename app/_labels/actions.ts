"use server";

import { deleteLabel, renameLabel, type LabelKind } from "@/domain/labels";
import { gone, ownerAction } from "../_guard/actions";
import { redirectWithNotice } from "../_session/pending-notice";
import type { FormAction } from "../_ui/form-state";
import { ownedLabel } from "./kinds";

export const renameAuthorAction = renaming("authors");
export const renameTagAction = renaming("tags");
export const deleteAuthorAction = deleting("authors");
export const deleteTagAction = deleting("tags");

function renaming(kind: LabelKind): FormAction {
  return ownerAction(ownedLabel(kind), async (scope, { id }, fields) => {
    const result = await renameLabel(scope, kind, id, fields);
    if (result.kind === "ok") return redirectWithNotice(`/${kind}/${id}`, "renamed");
    return result.kind === "missing" ? gone : result;
  });
}

function deleting(kind: LabelKind): FormAction {
  return ownerAction(ownedLabel(kind), async (scope, { id }) => {
    await deleteLabel(scope, kind, id);
    return redirectWithNotice(`/${kind}`, "label_deleted");
  });
}
