import type { Scope } from "@/domain/accounts";
import { listLabels, type LabelKind } from "@/domain/labels";

/** The first hundred, for a menu. The list's own page has them all. */
export async function labelNames(scope: Scope, kind: LabelKind): Promise<string[]> {
  const page = await listLabels(scope, kind, { limit: 100 });
  return page.kind === "ok" ? page.value.items.map(({ name }) => name) : [];
}
