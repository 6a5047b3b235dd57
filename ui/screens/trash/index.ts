import type { Screen } from "../screen";
import { load, type TrashData } from "./load";
import { View, type TrashAction } from "./view";

export const trashScreen: Screen<TrashData, TrashAction> = { title: "Trash", load, View };
