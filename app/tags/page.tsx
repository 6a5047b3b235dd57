import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { tagsScreen } from "@/ui/screens/tags";

export const metadata: Metadata = { title: tagsScreen.title };

export default privateScreen(tagsScreen, {});
