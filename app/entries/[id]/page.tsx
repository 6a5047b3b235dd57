import { ownerScreen } from "@/app/_guard/screens";
import { entryScreen } from "@/ui/screens/entry";
import { deleteEntryAction, starEntryAction } from "../actions";

export default ownerScreen("entries", entryScreen, { star: starEntryAction, trash: deleteEntryAction });
