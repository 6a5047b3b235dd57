import { privateScreen } from "@/app/_guard/screens";
import { calendarScreen } from "@/ui/screens/calendar";

export default privateScreen(calendarScreen, {});
