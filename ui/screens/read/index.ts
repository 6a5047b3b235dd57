import type { Screen } from "../screen";
import { load, type ReadData } from "./load";
import { View } from "./view";

export const readScreen: Screen<ReadData> = { title: "Reading", load, View };
