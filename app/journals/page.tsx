import { journalsScreen } from "@/ui/screens/journals";
import type { Metadata } from "next";
import { privateScreen } from "../_guard/screens";
import { createJournalAction } from "./actions";

export const metadata: Metadata = { title: journalsScreen.title };

export default privateScreen(journalsScreen, { create: createJournalAction });
