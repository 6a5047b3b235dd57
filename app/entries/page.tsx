import { privateScreen } from "@/app/_guard/screens";
import { timelineScreen } from "@/ui/screens/timeline";
import type { Metadata } from "next";
import { changeManyAction } from "./actions";

export const metadata: Metadata = { title: timelineScreen.title };

export default privateScreen(timelineScreen, { changeMany: changeManyAction });
