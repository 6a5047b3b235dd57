import { privateScreen } from "@/app/_guard/screens";
import { helpScreen } from "@/ui/screens/help";

export default privateScreen(helpScreen, {});
