import type { Metadata } from "next";
import { ownerScreen } from "@/app/_guard/screens";
import { editEntryScreen } from "@/ui/screens/editor";
import { updateEntryAction } from "../../actions";

export const metadata: Metadata = { title: editEntryScreen.title };

export default ownerScreen("entries", editEntryScreen, { save: updateEntryAction });
