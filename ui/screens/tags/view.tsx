import type { ReactNode } from "react";
import { LabelList } from "@/ui/parts/labels/label-list";
import type { ViewProps } from "../screen";
import type { TagsData } from "./load";

export function View({ data }: ViewProps<TagsData>): ReactNode {
  return <LabelList kind="tags" {...data} />;
}
