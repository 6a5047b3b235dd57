import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { timelineScreen } from "@/ui/screens/timeline";
import { restoreEntryAction } from "../trash/actions";

export const metadata: Metadata = { title: timelineScreen.title };

export default privateScreen(timelineScreen, { restore: restoreEntryAction });
