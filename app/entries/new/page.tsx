import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { privatePage } from "@/app/_guard/pages";
import { dateField, idField } from "@/core/input/fields";
import { diaryClock } from "@/core/time/date-arithmetic";
import { quotationOf } from "@/domain/books";
import { getEntry } from "@/domain/entries";
import { listTemplates } from "@/domain/templates";
import { Editor, editorOptions } from "@/ui/screens/editor";
import { createEntryAction } from "../actions";

export const metadata: Metadata = { title: "New entry" };

export default privatePage(async (scope, { query }) => {
  // The editor puts the id into the address as writing begins.
  const begun = idField.safeParse(query.id).data;
  if (begun && (await getEntry(scope, begun))) redirect(`/entries/${begun}/edit`);

  const [options, templates, quotation] = await Promise.all([
    editorOptions(scope),
    listTemplates(scope),
    quotationOf(scope, query),
  ]);
  const chosenDate = dateField.safeParse(query.date).data;
  const now = diaryClock(scope);
  const opening = {
    id: begun ?? crypto.randomUUID(),
    userId: scope.userId,
    version: 0,
    sitting: null,
    title: "",
    content: quotation ?? templates.find(({ id }) => id === query.template)?.content ?? "",
    date: chosenDate ?? now.date,
    time: now.time,
    timeZone: scope.timeZone,
    journalId: (options.journals.find(({ id }) => id === query.journal) ?? options.journals[0])?.id ?? "",
    mood: null,
    starred: false,
    pickedTags: [],
    clock: { dayEndsAt: scope.dayEndsAt, chosenDate },
  };
  return <Editor action={createEntryAction} opening={opening} options={{ ...options, templates }} />;
});
