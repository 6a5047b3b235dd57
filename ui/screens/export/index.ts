import type { Screen } from "../screen";
import { load, type ExportData } from "./load";
import { View } from "./view";

export const exportScreen: Screen<ExportData> = { title: "Export", load, View };
