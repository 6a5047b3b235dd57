import { privateScreen } from "@/app/_guard/screens";
import { trashScreen } from "@/ui/screens/trash";
import { changeManyAction } from "../entries/actions";
import { deleteForeverAction, restoreEntryAction } from "./actions";

export default privateScreen(trashScreen, {
  changeMany: changeManyAction,
  restore: restoreEntryAction,
  deleteForever: deleteForeverAction,
});
