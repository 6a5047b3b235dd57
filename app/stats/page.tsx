import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { statsScreen } from "@/ui/screens/stats";

export const metadata: Metadata = { title: statsScreen.title };

export default privateScreen(statsScreen, {});
