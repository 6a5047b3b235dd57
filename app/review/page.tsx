import { privateScreen } from "@/app/_guard/screens";
import { reviewScreen } from "@/ui/screens/review";

export default privateScreen(reviewScreen, {});
