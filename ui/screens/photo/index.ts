import type { Photo } from "@/core/markdown/media-links";
import type { RecordScreen } from "../screen";
import { load, type PhotoData } from "./load";
import { View } from "./view";

export const photoScreen: RecordScreen<Photo, PhotoData> = {
  title: "Photo",
  find: (diary, id) => diary.getPhoto(id),
  load,
  View,
};
