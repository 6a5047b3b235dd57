import { ownerScreen } from "@/app/_guard/screens";
import { photoScreen } from "@/ui/screens/photo";

export default ownerScreen("photos", photoScreen, {});
