import { exportScreen } from "@/ui/screens/export";
import type { Metadata } from "next";
import { privateScreen } from "../_guard/screens";

export const metadata: Metadata = { title: exportScreen.title };

export default privateScreen(exportScreen, {});
