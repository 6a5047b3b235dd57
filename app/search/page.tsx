import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { searchScreen } from "@/ui/screens/search";

export const metadata: Metadata = { title: searchScreen.title };

export default privateScreen(searchScreen, {});
