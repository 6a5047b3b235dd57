import { NONE_SELECTED, TOO_MANY, idsField } from "@/core/diary/bulk";
import { selectionIn } from "@/core/diary/selection";
import { MOST_AT_ONCE } from "@/core/input/limits";
import { invalid, ok, type Invalid, type Ok } from "@/core/input/result";
import type { Scope } from "@/db/transaction";
import { listEntryIds } from "./timeline";
import { listTrashedIds } from "./trash";

/** The entries that a list's form has selected. */
export async function selectedIds(
  scope: Scope,
  form: FormData | URLSearchParams,
): Promise<Ok<string[]> | Invalid> {
  const selection = selectionIn(form);
  const found =
    selection.kind === "matching"
      ? await listEntryIds(scope, selection.filters)
      : ok(selection.kind === "trash" ? await listTrashedIds(scope) : selection.ids);
  if (found.kind !== "ok") return found;
  if (found.value.length > MOST_AT_ONCE) return invalid({ selection: [TOO_MANY] });
  const { data: ids = [] } = idsField.safeParse(found.value);
  return ids.length > 0 ? ok(ids) : invalid({ selection: [NONE_SELECTED] });
}
