import { ok } from "@/core/input/result";
import type { Screen } from "../screen";
import { View } from "./view";

export const helpScreen: Screen<undefined> = {
  title: "Help",
  load: () => Promise.resolve(ok(undefined)),
  View,
};
