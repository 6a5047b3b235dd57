import { ownerScreen } from "@/app/_guard/screens";
import { historyScreen } from "@/ui/screens/history";
import { restoreVersionAction } from "../../actions";

export default ownerScreen("entries", historyScreen, { restore: restoreVersionAction });
