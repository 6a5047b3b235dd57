import { listLabels } from "@/domain/labels";
import { LabelList } from "@/ui/parts/labels/label-list";
import { NotFound } from "../_guard/access";
import { privatePage } from "../_guard/pages";

export default privatePage("Authors", async (scope, { query: { cursor } }) => {
  const page = await listLabels(scope, "authors", { cursor, limit: 100 });
  if (page.kind !== "ok") throw new NotFound();
  return <LabelList kind="authors" page={page.value} cursor={cursor} />;
});
