import type { Metadata } from "next";
import { privatePage } from "../_guard/pages";
import { labelList } from "../_labels/label-list";

export const metadata: Metadata = { title: "Tags" };

export default privatePage((scope, { query }) => labelList(scope, "tags", query.cursor));
