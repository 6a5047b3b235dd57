import { privateScreen } from "@/app/_guard/screens";
import { monthsScreen } from "@/ui/screens/months";

export default privateScreen(monthsScreen, {});
