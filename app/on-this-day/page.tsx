import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { onThisDayScreen } from "@/ui/screens/on-this-day";

export const metadata: Metadata = { title: onThisDayScreen.title };

export default privateScreen(onThisDayScreen, {});
