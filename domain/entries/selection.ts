import { NONE_SELECTED, TOO_MANY, idsField } from "@/core/diary/bulk";
import { MOST_AT_ONCE } from "@/core/input/limits";
import { invalid, ok, type Invalid, type Ok } from "@/core/input/result";
import type { Scope } from "@/db/transaction";
import { listEntryIds } from "./timeline";
import { listTrashedIds } from "./trash";

/** The entries that a list's form has ticked. Its `all` stands for the whole `trash`, or for a query of filters. */
export async function selectedIds(
  scope: Scope,
  form: FormData | URLSearchParams,
): Promise<Ok<string[]> | Invalid> {
  const all = form.get("all");
  const found =
    typeof all !== "string"
      ? ok(form.getAll("ids"))
      : all === "trash"
        ? ok(await listTrashedIds(scope))
        : await listEntryIds(scope, Object.fromEntries(new URLSearchParams(all)));
  if (found.kind !== "ok") return found;
  if (found.value.length > MOST_AT_ONCE) return invalid({ selection: [TOO_MANY] });
  const { data: ids = [] } = idsField.safeParse(found.value);
  return ids.length > 0 ? ok(ids) : invalid({ selection: [NONE_SELECTED] });
}
