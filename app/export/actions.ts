"use server";

import { redirect } from "next/navigation";
import { shelveBoundBook } from "@/domain/exports";
import { gone, privateAction, refused } from "../_guard/actions";
import { sentenceOf } from "../_http/api-replies";

export const shelveBoundBookAction = privateAction(async (scope, fields) => {
  const result = await shelveBoundBook(scope, fields);
  if (result.kind === "ok") redirect(`/books/${result.value.id}`);
  return result.kind === "missing" ? gone : refused(`The ${sentenceOf(result)}.`);
});
