import { privateScreen } from "@/app/_guard/screens";
import { randomScreen } from "@/ui/screens/random";

export default privateScreen(randomScreen, {});
