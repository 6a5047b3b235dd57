import { getLabel, type Label, type LabelKind } from "@/domain/labels";
import type { Owned } from "../_guard/access";

/** Authors and tags have the same pages, in different words. */
export const WORDS = {
  authors: { one: "author", title: "Authors", none: "No authors yet. They appear here as you add books." },
  tags: { one: "tag", title: "Tags", none: "No tags yet. They appear here as you give them to books." },
};

export function ownedLabel(kind: LabelKind): Owned<Label> {
  return { table: kind, find: (scope, id) => getLabel(scope, kind, id) };
}
