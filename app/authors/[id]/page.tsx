import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { ownedLabel } from "@/app/_labels/kinds";
import { labelPage } from "@/ui/screens/tag/view";

export const metadata: Metadata = { title: "Author" };

export default ownerPage(ownedLabel("authors"), (scope, label, { query }) =>
  labelPage(scope, "authors", label, query.cursor),
);
