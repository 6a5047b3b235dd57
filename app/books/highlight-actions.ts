"use server";

import type { Invalid, Missing, Ok } from "@/core/input/result";
import { changeNote, createHighlight, deleteHighlight, keepSelection } from "@/domain/highlights";
import { addressOf } from "@/ui/navigation/address";
import { revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import { gone, ownerAction, type Refusal } from "../_guard/actions";
import { ownedBook } from "./owned";

export const keepSelectionAction = ownerAction(ownedBook, async (scope, book, fields) => {
  const result = await keepSelection(scope, book.id, fields);
  const outcome = stay(result);
  if (result.kind === "ok" && fields.then === "quote")
    redirect(addressOf("/entries/new", { book: book.id, highlight: result.value.id }));
  return outcome;
});

export const addHighlightAction = ownerAction(ownedBook, async (scope, book, { text, note }) =>
  stay(await createHighlight(scope, book.id, { text, note })),
);

export const changeNoteAction = ownerAction(ownedBook, async (scope, book, { highlight = "", note = "" }) =>
  stay(await changeNote(scope, book.id, highlight, { note })),
);

export const deleteHighlightAction = ownerAction(ownedBook, async (scope, book, { highlight = "" }) =>
  stay(await deleteHighlight(scope, book.id, highlight)),
);

function stay(result: Ok<unknown> | Invalid | Missing): Refusal {
  if (result.kind !== "ok") return result.kind === "missing" ? gone : result;
  // Not `refresh`, after which the browser would go on showing a page that it had fetched ahead.
  revalidatePath("/books");
  return { kind: "stays", values: {} };
}
