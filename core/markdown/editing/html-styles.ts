// Word processors say by styles what a page says by elements.
import type { InlineFormat, Mark } from "./runs";
import { markOf } from "./write-runs";

export type Attributes = Partial<Record<string, string>>;

const FORMATS: { format: InlineFormat; elements: RegExp; on: RegExp; off?: RegExp }[] = [
  {
    format: "bold",
    elements: /^(b|strong)$/,
    on: /(^|;)font-weight:(bold|[6-9]00)/,
    off: /(^|;)font-weight:(normal|[1-4]00)/,
  },
  {
    format: "italic",
    elements: /^(i|em|cite)$/,
    on: /(^|;)font-style:italic/,
    off: /(^|;)font-style:normal/,
  },
  { format: "strike", elements: /^(s|del|strike)$/, on: /text-decoration(-line)?:[a-z]{0,20}line-through/ },
  // A browser copies the page's own background too, so only a marker pen's yellow counts.
  {
    format: "highlight",
    elements: /^mark$/,
    on: /mso-highlight:|background(-color)?:(yellow|#ff0\b|#ffff00|rgb\(255,255,0\))/,
  },
];

/** The formats inside an element, given those around it. */
export function formatsOf(name: string, { style = "" }: Attributes, around: Mark[]): Mark[] {
  const declared = style.replace(/\s/g, "").toLowerCase();
  let marks = around;
  for (const { format, elements, on, off } of FORMATS) {
    const others = marks.filter((mark) => mark.format !== format);
    if (off?.test(declared)) marks = others;
    else if (elements.test(name) || on.test(declared)) marks = [...others, markOf(format)];
  }
  return marks;
}

export function isLeftOut(
  name: string,
  { style = "", hidden, "data-caption": ownCaption }: Attributes,
): boolean {
  return (
    ownCaption !== undefined ||
    /^(head|title|style|script|noscript|template|svg|xml|select)$/.test(name) ||
    hidden !== undefined ||
    /display:\s*none/.test(style)
  );
}

/** Word has no lists, but paragraphs that name their level. */
export function wordListOf({ style = "" }: Attributes): number | undefined {
  return Number(/mso-list:\s*l\d+\s+level(\d)/i.exec(style)?.[1]) || undefined;
}

/** Google Docs has no quotations, so people indent a paragraph. */
export function isQuotation(
  name: string,
  { style = "", class: kind = "", dir }: Attributes,
  isInList: boolean,
): boolean {
  const isIndented =
    name === "p" && dir !== undefined && !isInList && /margin-left:\s*([3-9]\d|\d{3})(\.\d+)?pt/.test(style);
  return name === "blockquote" || /^Mso(Intense)?Quote/.test(kind) || isIndented;
}
