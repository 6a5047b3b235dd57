import { privateScreen } from "@/app/_guard/screens";
import { mapScreen } from "@/ui/screens/map";
import type { Metadata } from "next";

export const metadata: Metadata = { title: mapScreen.title };

export default privateScreen(mapScreen, {});
