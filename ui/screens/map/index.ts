import type { Screen } from "../screen";
import { load, type MapData } from "./load";
import { View } from "./view";

export const mapScreen: Screen<MapData> = { title: "Map", load, View };
