"use server";

import { redirect } from "next/navigation";
import { BLANK, invalid } from "@/core/input/result";
import { uploadOf } from "@/domain/files/upload";
import { settleDateOrder, startImport, undoImport } from "@/domain/imports";
import { gone, ownerAction, privateAction, thenGoTo } from "../_guard/actions";
import { ownedImport } from "./owned";

// For the form without JavaScript. With it, the file goes through the API, which takes a far larger one.
export const startImportAction = privateAction(async (scope, { timeZone }, data) => {
  const file = await uploadOf(data);
  if (!file) return invalid({ file: [BLANK] });
  const result = await startImport(scope, { filename: file.name, timeZone }, [file.bytes]);
  if (result.kind === "ok") redirect(`/import/${result.value.id}`);
  return result.kind === "missing" ? gone : result;
});

export const settleDateOrderAction = ownerAction(ownedImport, async (scope, { id }, fields) => {
  const result = await settleDateOrder(scope, id, fields);
  if (result.kind === "ok") redirect(`/import/${id}`);
  return gone;
});

export const undoImportAction = ownerAction(ownedImport, async (scope, { id }) =>
  thenGoTo(await undoImport(scope, id), "/import", "import_undone"),
);
