import type { Screen } from "../screen";
import { load, type SearchData } from "./load";
import { View } from "./view";

export const searchScreen: Screen<SearchData> = { title: "Search", load, View };
