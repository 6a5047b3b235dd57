import type { Label, LabelKind } from "@/core/diary/label";
import { getLabel } from "@/domain/labels";
import type { Owned } from "../_guard/access";

export function ownedLabel(kind: LabelKind): Owned<Label> {
  return { table: kind, find: (scope, id) => getLabel(scope, kind, id) };
}
