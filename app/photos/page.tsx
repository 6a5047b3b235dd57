import type { Metadata } from "next";
import { privateScreen } from "@/app/_guard/screens";
import { photosScreen } from "@/ui/screens/photos";

export const metadata: Metadata = { title: photosScreen.title };

export default privateScreen(photosScreen, {});
