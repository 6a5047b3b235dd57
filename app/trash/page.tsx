import { privateScreen } from "@/app/_guard/screens";
import { trashScreen } from "@/ui/screens/trash";
import type { Metadata } from "next";
import { changeManyAction } from "../entries/actions";
import { deleteForeverAction, restoreEntryAction } from "./actions";

export const metadata: Metadata = { title: trashScreen.title };

export default privateScreen(trashScreen, {
  changeMany: changeManyAction,
  restore: restoreEntryAction,
  deleteForever: deleteForeverAction,
});
