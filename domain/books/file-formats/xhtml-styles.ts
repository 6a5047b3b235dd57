// Which of our own styles an element stands for. A book's style sheets are only ever read for this.
import type { Style } from "../typesetting/block";

type Plain = Exclude<Style["style"], "ruby" | "link">;

/** By the name of a class. */
export type ClassStyles = Map<string, Plain[]>;

const BY_TAG: [RegExp, Plain][] = [
  [/^(i|em|cite|dfn|var)$/, "em"],
  [/^(b|strong|th|dt)$/, "strong"],
  [/^(code|kbd|samp|tt)$/, "code"],
  [/^(s|del|strike)$/, "s"],
  [/^sup$/, "sup"],
  [/^sub$/, "sub"],
];
const BY_RULE: [RegExp, Plain][] = [
  [/font-style: ?(italic|oblique)/, "em"],
  [/font-weight: ?(bold|[6-9]00)/, "strong"],
  [/vertical-align: ?super/, "sup"],
];

const matching = (table: [RegExp, Plain][], text: string): Plain[] =>
  table.flatMap(([pattern, style]) => (pattern.test(text) ? style : []));

/** Many converters write italics as nothing but a class. Only a selector of one class alone is taken. */
export function addClassStyles(known: ClassStyles, css: string): void {
  for (const rule of css.split("}")) {
    const [body = "", selectors = ""] = rule.split("{").reverse();
    const styles = matching(BY_RULE, body);
    for (const selector of styles.length > 0 ? selectors.split(",") : []) {
      const name = /^\w*\.([\w-]+)$/.exec(selector.split("*/").at(-1)?.trim() ?? "")?.[1];
      if (name) known.set(name, styles);
    }
  }
}

export function stylesOf(tag: string, attributes: Record<string, string>, known: ClassStyles): Plain[] {
  const classes = (attributes.class ?? "").split(/\s+/);
  return [
    ...new Set([
      ...matching(BY_TAG, tag),
      ...matching(BY_RULE, attributes.style ?? ""),
      ...classes.flatMap((name) => known.get(name) ?? []),
    ]),
  ];
}
