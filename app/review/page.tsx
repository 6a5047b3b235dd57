import { privateScreen } from "@/app/_guard/screens";
import { reviewScreen } from "@/ui/screens/review";
import type { Metadata } from "next";

export const metadata: Metadata = { title: reviewScreen.title };

export default privateScreen(reviewScreen, {});
