import { privateScreen } from "@/app/_guard/screens";
import { onThisDayScreen } from "@/ui/screens/on-this-day";

export default privateScreen(onThisDayScreen, {});
