import { privateScreen } from "@/app/_guard/screens";
import { randomScreen } from "@/ui/screens/random";
import type { Metadata } from "next";

export const metadata: Metadata = { title: randomScreen.title };

export default privateScreen(randomScreen, {});
