"use server";

import { redirect } from "next/navigation";
import type { Invalid, Missing, Ok } from "@/core/input/result";
import type { Book } from "@/core/library/library";
import { bookInputOf, createBook, deleteBook, updateBook } from "@/domain/books";
import { uploadOf } from "@/domain/files/upload";
import { gone, ownerAction, privateAction, type Refusal } from "../_guard/actions";
import { redirectWithNotice } from "../_session/pending-notice";
import { ownedBook } from "./owned";

// With JavaScript the form goes to the API instead, which can show progress and take a long book.
export const createBookAction = privateAction(async (scope, fields, data) =>
  show(await createBook(scope, bookInputOf(fields), await uploadOf(data))),
);

export const updateBookAction = ownerAction(ownedBook, async (scope, book, fields, data) =>
  show(await updateBook(scope, book.id, bookInputOf(fields), await uploadOf(data))),
);

export const deleteBookAction = ownerAction(ownedBook, async (scope, book) => {
  await deleteBook(scope, book.id);
  return redirectWithNotice("/books", "book_deleted");
});

function show(result: Ok<Book> | Invalid | Missing): Refusal {
  if (result.kind === "ok") redirect(`/books/${result.value.id}`);
  return result.kind === "missing" ? gone : result;
}
