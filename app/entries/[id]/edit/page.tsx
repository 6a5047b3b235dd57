import { ownerScreen } from "@/app/_guard/screens";
import { editEntryScreen } from "@/ui/screens/editor";
import { updateEntryAction } from "../../actions";

export default ownerScreen("entries", editEntryScreen, { save: updateEntryAction });
