import type { Metadata } from "next";
import { ownerScreen } from "@/app/_guard/screens";
import { historyScreen } from "@/ui/screens/history";
import { restoreVersionAction } from "../../actions";

export const metadata: Metadata = { title: historyScreen.title };

export default ownerScreen("entries", historyScreen, { restore: restoreVersionAction });
