export interface Block {
  /** `lines` keeps its line breaks: verse, a list or a table. A `chapter` is a heading that opens a page. */
  kind: "chapter" | "heading" | "prose" | "lines" | "code" | "break";
  text: string;
  /** Set in from the margin, as a quotation or a note. */
  inset?: boolean;
}

/** In columns of a typewriter, where an ideograph takes two. */
export function widthOf(text: string): number {
  return (
    text.length +
    (text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60]/g)
      ?.length ?? 0)
  );
}
