import { privateScreen } from "@/app/_guard/screens";
import { searchScreen } from "@/ui/screens/search";

export default privateScreen(searchScreen, {});
