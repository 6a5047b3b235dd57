import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { calendarScreen } from "@/ui/screens/calendar";

export const metadata: Metadata = { title: calendarScreen.title };

export default privateScreen(calendarScreen, {});
