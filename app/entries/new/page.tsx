import { randomUUID } from "node:crypto";
import type { Metadata } from "next";
import { privatePage } from "@/app/_guard/pages";
import { wallClockIn } from "@/domain/text/dates";
import { createEntryAction } from "../actions";
import { EntryForm } from "../entry-form";

export const metadata: Metadata = { title: "New entry" };

export default privatePage(({ timeZone }) => (
  <EntryForm
    action={createEntryAction}
    entry={{ id: randomUUID(), title: "", content: "", timeZone, ...wallClockIn(timeZone) }}
  />
));
