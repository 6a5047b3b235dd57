import type { Metadata } from "next";
import { privatePage } from "../_guard/pages";
import { labelList } from "../_labels/label-list";

export const metadata: Metadata = { title: "Authors" };

export default privatePage((scope, { query }) => labelList(scope, "authors", query.cursor));
