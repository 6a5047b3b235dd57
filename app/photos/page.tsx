import { privateScreen } from "@/app/_guard/screens";
import { photosScreen } from "@/ui/screens/photos";

export default privateScreen(photosScreen, {});
