import type { Screen } from "../screen";
import { load, type TagsData } from "./load";
import { View } from "./view";

export const tagsScreen: Screen<TagsData> = { title: "Tags", load, View };
