"use server";

import { createTemplate, deleteTemplate, updateTemplate } from "@/domain/templates";
import { ownerAction, privateAction, thenGoTo } from "../_guard/actions";
import { ownedTemplate } from "./owned";

export const createTemplateAction = privateAction(async (scope, fields) =>
  thenGoTo(await createTemplate(scope, fields), "/templates", "saved"),
);

export const updateTemplateAction = ownerAction(ownedTemplate, async (scope, { id }, fields) =>
  thenGoTo(await updateTemplate(scope, id, fields), "/templates", "saved"),
);

export const deleteTemplateAction = ownerAction(ownedTemplate, async (scope, { id }) =>
  thenGoTo(await deleteTemplate(scope, id), "/templates", "template_deleted"),
);
