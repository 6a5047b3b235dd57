import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { ownedLabel } from "@/app/_labels/kinds";
import { labelPage } from "@/ui/screens/tag/view";

export const metadata: Metadata = { title: "Tag" };

export default ownerPage(ownedLabel("tags"), (scope, label, { query }) =>
  labelPage(scope, "tags", label, query.cursor),
);
