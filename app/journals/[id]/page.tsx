import { ownerScreen } from "@/app/_guard/screens";
import { journalScreen } from "@/ui/screens/journal";
import { deleteJournalAction, updateJournalAction } from "../actions";

export default ownerScreen("journals", journalScreen, {
  update: updateJournalAction,
  remove: deleteJournalAction,
});
