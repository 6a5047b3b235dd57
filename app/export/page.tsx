import { exportScreen } from "@/ui/screens/export";
import { privateScreen } from "../_guard/screens";

export default privateScreen(exportScreen, {});
