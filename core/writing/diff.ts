import { diffWordsWithSpace } from "diff";

export interface Difference {
  kind: "same" | "removed" | "added";
  text: string;
}

const PATIENCE_MS = 30;

/** Word by word. Two texts too unlike to compare quickly count as one replacement. */
export function differencesOf(before: string, after: string): Difference[] {
  const changes = diffWordsWithSpace(before, after, { timeout: PATIENCE_MS });
  const parts: Difference[] = changes?.map(({ added, removed, value }) => ({
    kind: added ? "added" : removed ? "removed" : "same",
    text: value,
  })) ?? [
    { kind: "removed", text: before },
    { kind: "added", text: after },
  ];
  return parts.filter(({ text }) => text !== "");
}
