import type { Metadata } from "next";
import { labelList } from "@/ui/screens/tags/view";
import { privatePage } from "../_guard/pages";

export const metadata: Metadata = { title: "Authors" };

export default privatePage((scope, { query }) => labelList(scope, "authors", query.cursor));
