import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { trashScreen } from "@/ui/screens/trash";
import { deleteForeverAction, restoreEntryAction } from "./actions";

export const metadata: Metadata = { title: trashScreen.title };

export default privateScreen(trashScreen, {
  restore: restoreEntryAction,
  deleteForever: deleteForeverAction,
});
