import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { updateEntryAction } from "../../actions";
import { EntryForm } from "../../entry-form";
import { ownedEntry } from "../../owned";

export const metadata: Metadata = { title: "Edit entry" };

export default ownerPage(ownedEntry, (_scope, entry) => (
  <EntryForm action={updateEntryAction} entry={entry} />
));
