import { privateScreen } from "@/app/_guard/screens";
import { monthsScreen } from "@/ui/screens/months";
import type { Metadata } from "next";

export const metadata: Metadata = { title: monthsScreen.title };

export default privateScreen(monthsScreen, {});
