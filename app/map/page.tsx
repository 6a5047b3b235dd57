import { privateScreen } from "@/app/_guard/screens";
import { mapScreen } from "@/ui/screens/map";

export default privateScreen(mapScreen, {});
