import { ownerScreen } from "@/app/_guard/screens";
import { journalScreen } from "@/ui/screens/journal";
import type { Metadata } from "next";
import { deleteJournalAction, updateJournalAction } from "../actions";

export const metadata: Metadata = { title: journalScreen.title };

export default ownerScreen("journals", journalScreen, {
  update: updateJournalAction,
  remove: deleteJournalAction,
});
