import type { Screen } from "../screen";
import { load, type PhotosData } from "./load";
import { View } from "./view";

export const photosScreen: Screen<PhotosData> = { title: "Photos", load, View };
