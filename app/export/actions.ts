"use server";

import { sentenceOf } from "@/core/input/result";
import { shelveBoundBook } from "@/domain/exports";
import { redirect } from "next/navigation";
import { gone, privateAction, refused } from "../_guard/actions";

export const shelveBoundBookAction = privateAction(async (scope, fields) => {
  const result = await shelveBoundBook(scope, fields);
  if (result.kind === "ok") redirect(`/books/${result.value.id}`);
  return result.kind === "missing" ? gone : refused(`The ${sentenceOf(result)}.`);
});
