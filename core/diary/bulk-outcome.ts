import { counted } from "../text/plain";

const DONE: Record<string, string> = {
  tag: "tagged",
  untag: "untagged",
  move: "moved",
  star: "starred",
  unstar: "unstarred",
  trash: "put in the trash",
  restore: "restored",
  undo: "put back",
};

/** What a list says after a change to many entries. */
export function describeOutcome(action: string, changed: number): string {
  return changed > 0
    ? `${counted(changed, "entry", "entries")} ${DONE[action] ?? "changed"}.`
    : "Nothing needed changing.";
}
