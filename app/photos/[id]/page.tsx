import type { Metadata } from "next";
import { ownerScreen } from "@/app/_guard/screens";
import { photoScreen } from "@/ui/screens/photo";

export const metadata: Metadata = { title: photoScreen.title };

export default ownerScreen("photos", photoScreen, {});
