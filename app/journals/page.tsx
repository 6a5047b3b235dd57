import { journalsScreen } from "@/ui/screens/journals";
import { privateScreen } from "../_guard/screens";
import { createJournalAction } from "./actions";

export default privateScreen(journalsScreen, { create: createJournalAction });
