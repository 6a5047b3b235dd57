import { storable } from "@/core/text/plain";
import type { BlockMark, Style } from "../typesetting/block";

/** Past this a paragraph goes on plainly, so that cutting it into pages stays quick. */
const MOST_MARKS = 2000;

/** Gathers a paragraph's words as a browser would show them, and where each style starts and ends. */
export class Paragraph {
  length = 0;
  readonly marks: BlockMark[] = [];
  private readonly parts: string[] = [];
  private readonly open = new Map<Style, BlockMark>();
  /** White space, which counts only if words follow. */
  private gap = "";

  add(given: string, styles: Style[], isPreformatted = false): void {
    const text = storable(given)
      .replace(/[\u2060\ufeff]/g, "")
      .normalize();
    if (isPreformatted)
      for (const [at, line] of text.split("\n").entries()) {
        if (at > 0) this.breakLine();
        this.write(line, styles);
      }
    else {
      const words = text.replace(/[ \t\n]+/g, " ");
      if (words.startsWith(" ")) this.space();
      // Fixed spaces before a paragraph only imitate an indent. After a line break they are the shape of a verse.
      this.write((this.length === 0 ? words.trimStart() : words).replace(/^ | $/g, ""), styles);
      if (words.endsWith(" ")) this.space();
    }
  }

  space(): void {
    this.gap ||= " ";
  }

  breakLine(): void {
    this.gap = "\n";
  }

  mark(mark: BlockMark): void {
    if (this.marks.length < MOST_MARKS) this.marks.push(mark);
  }

  text(): string {
    return this.parts.join("").trimEnd();
  }

  private write(words: string, styles: Style[]): void {
    if (!words) return;
    const gap = this.length > 0 ? this.gap : "";
    const [start, end] = [this.length + gap.length, this.length + gap.length + words.length];
    this.parts.push(gap, words);
    [this.gap, this.length] = ["", end];
    for (const style of styles) {
      const begun = this.open.get(style);
      if (begun) begun.end = end;
      else if (this.marks.length < MOST_MARKS) {
        const mark = { ...style, start, end };
        this.open.set(style, mark);
        this.marks.push(mark);
      }
    }
  }
}
