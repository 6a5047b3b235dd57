import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { newEntryScreen } from "@/ui/screens/editor";
import { createEntryAction } from "../actions";

export const metadata: Metadata = { title: newEntryScreen.title };

export default privateScreen(newEntryScreen, { save: createEntryAction });
