import { privateScreen } from "@/app/_guard/screens";
import { timelineScreen } from "@/ui/screens/timeline";
import { changeManyAction } from "./actions";

export default privateScreen(timelineScreen, { changeMany: changeManyAction });
