/** What a list's form has selected: the entries that are ticked, the whole trash, or all that match some filters. */
export type Selection =
  | { kind: "ticked"; ids: string[] }
  | { kind: "trash" }
  | { kind: "matching"; filters: Record<string, string> };

export function selectionIn(form: FormData | URLSearchParams): Selection {
  const all = form.get("all");
  if (typeof all !== "string")
    return { kind: "ticked", ids: form.getAll("ids").filter((id) => typeof id === "string") };
  return all === "trash"
    ? { kind: "trash" }
    : { kind: "matching", filters: Object.fromEntries(new URLSearchParams(all)) };
}
