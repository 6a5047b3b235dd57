import { privateScreen } from "@/app/_guard/screens";
import { tagsScreen } from "@/ui/screens/tags";

export default privateScreen(tagsScreen, {});
