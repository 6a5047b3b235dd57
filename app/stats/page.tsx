import { privateScreen } from "@/app/_guard/screens";
import { statsScreen } from "@/ui/screens/stats";

export default privateScreen(statsScreen, {});
