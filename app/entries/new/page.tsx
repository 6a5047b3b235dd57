import { randomUUID } from "node:crypto";
import type { Metadata } from "next";
import { privatePage } from "@/app/_guard/pages";
import { quotationOf } from "@/domain/books";
import { wallClockIn } from "@/domain/text/dates";
import { createEntryAction } from "../actions";
import { EntryForm } from "../entry-form";

export const metadata: Metadata = { title: "New entry" };

export default privatePage(async (scope, { query }) => {
  const { timeZone } = scope;
  const content = (await quotationOf(scope, query)) ?? "";
  return (
    <EntryForm
      action={createEntryAction}
      entry={{ id: randomUUID(), title: "", content, timeZone, ...wallClockIn(timeZone) }}
    />
  );
});
