import { privateScreen } from "@/app/_guard/screens";
import { newEntryScreen } from "@/ui/screens/editor";
import { createEntryAction } from "../actions";

export default privateScreen(newEntryScreen, { save: createEntryAction });
