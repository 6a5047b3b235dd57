import { mergeText } from "@/core/writing/merging/merge-text";
import type { StoredEntry } from "./draft";
import { sittingFor } from "./new-sitting";
import type { Sitting } from "./sitting";

export type TickedEntry = StoredEntry & { id: string; userId: string };

/** Saves the ticks on an entry's page as the editor would: kept until they are committed, and merged. */
export class Ticker {
  /** The text as the page shows it. */
  private shown: string;
  private hasTicked = false;
  private readonly sitting: Sitting;

  constructor(
    entry: TickedEntry,
    page: HTMLElement,
    onProblem: (isUnsaved: boolean) => void,
    signal: AbortSignal,
  ) {
    this.shown = entry.content;
    const sitting = (this.sitting = sittingFor(entry));
    sitting.open({}, {});
    sitting.subscribe(() => onProblem(sitting.state.problem !== undefined));
    for (const box of page.querySelectorAll("input")) box.disabled = false;

    const onChange = ({ target }: Event): void => {
      const { dataset, checked } = target as HTMLInputElement;
      const before = this.shown;
      this.shown = ticked(before, Number(dataset.line), checked);
      this.hasTicked = true;
      // The sitting may have taken in what the page does not show yet.
      sitting.edit({ content: mergeText(before, this.shown, sitting.state.writing.content).text });
      void sitting.save();
    };
    page.addEventListener("change", onChange, { signal });
    addEventListener("online", () => void sitting.save(), { signal });
    signal.addEventListener("abort", () => void sitting.close());
  }

  /** Whether a page drawn from this entry would have nothing new, or would lack ticks that are on their way. */
  isEcho(entry: TickedEntry | undefined): boolean {
    if (!entry || !this.hasTicked) return false;
    const { version, state } = this.sitting;
    return entry.content === this.shown || entry.version < version || state.status !== "saved";
  }
}

function ticked(content: string, line: number, isDone: boolean): string {
  // With their endings, which stay as they are.
  const lines = content.split(/(\r\n?|\n)/);
  return lines.with(2 * line, lines[2 * line]?.replace(/\[[ xX]\]/, isDone ? "[x]" : "[ ]") ?? "").join("");
}
