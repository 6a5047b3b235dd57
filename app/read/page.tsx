import { privateScreen } from "@/app/_guard/screens";
import { readScreen } from "@/ui/screens/read";

export default privateScreen(readScreen, {});
