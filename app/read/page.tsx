import { privateScreen } from "@/app/_guard/screens";
import { readScreen } from "@/ui/screens/read";
import type { Metadata } from "next";

export const metadata: Metadata = { title: readScreen.title };

export default privateScreen(readScreen, {});
