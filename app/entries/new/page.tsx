import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { privatePage } from "@/app/_guard/pages";
import { quotationOf } from "@/domain/books";
import { getEntry } from "@/domain/entries";
import { idField } from "@/domain/fields";
import { wallClockIn } from "@/domain/text/dates";
import { createEntryAction } from "../actions";
import { Editor } from "../editor";

export const metadata: Metadata = { title: "New entry" };

export default privatePage(async (scope, { query }) => {
  // The editor puts the id into the address as writing begins.
  const begun = idField.safeParse(query.id).data;
  if (begun && (await getEntry(scope, begun))) redirect(`/entries/${begun}/edit`);

  const { userId, timeZone } = scope;
  const writing = {
    title: "",
    content: (await quotationOf(scope, query)) ?? "",
    timeZone,
    ...wallClockIn(timeZone),
  };
  const opening = { ...writing, id: begun ?? crypto.randomUUID(), userId, version: 0, sitting: null };
  return <Editor action={createEntryAction} opening={opening} />;
});
