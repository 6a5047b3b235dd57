import type { Screen } from "../screen";
import { load, type ReviewData } from "./load";
import { View } from "./view";

export const reviewScreen: Screen<ReviewData> = { title: "A year in review", load, View };
