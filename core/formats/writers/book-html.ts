import type { Token } from "markdown-it";
import { diaryParser, isDone } from "../../markdown/dialect";
import { setDirections } from "../../markdown/directions";
import { boxOf, captionOf } from "../../markdown/words";
import { escapeHtml } from "../../text/plain";

/** The address in the book of each of an entry's photos, by the one in the entry. */
type PhotoSources = Map<string, string>;

const markdown = diaryParser({ xhtmlOut: true });

// A book is read away from the diary, so only an address in the wide world stays a link.
const FOLLOWABLE =
  /^(https?:\/\/([a-z\d]+(-+[a-z\d]+)*\.)+[a-z]{2,}(:\d{1,4})?([/?][\w.~!$&'()*+,;=:@/?%-]*)?(#[\w.~%-]*)?|mailto:[\w.+-]+@[\w.-]+)$/i;
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

markdown.core.ruler.push("fit_to_book", ({ tokens, Token }) => {
  for (const [at, token] of tokens.entries()) {
    // Months and entries have the headings above these.
    if (/^h\d$/.test(token.tag)) token.tag = `h${Math.min(6, Number(token.tag[1]) + 3)}`;
    if (token.type === "th_open" || token.type === "td_open") token.attrs = null;
    const box = boxOf(isDone(token));
    if (box) tokens[at + 2]?.children?.unshift(Object.assign(new Token("text", "", 0), { content: box }));
    let dropped = false;
    for (const child of token.children ?? []) {
      if (child.type === "link_open") dropped = !FOLLOWABLE.test(String(child.attrGet("href")));
      if (dropped && child.tag === "a") Object.assign(child, { tag: "span", attrs: null });
    }
  }
});

markdown.core.ruler.push("directions", setDirections);

markdown.renderer.rules.image = (tokens, index, _options, env) => {
  const source = (env as { sources: PhotoSources }).sources.get(String(tokens[index]?.attrGet("src")));
  const words = escapeHtml(captionOf(tokens[index] as Token));
  if (!source) return words;
  return `<img src="${source}" alt="${words || "Photo"}" />${words && `<small dir="auto">${words}</small>`}`;
};

/** An entry's text for a bound book, as markup that is both HTML and XHTML. */
export function bookHtmlOf(content: string, sources: PhotoSources): string {
  const html = markdown.render(content, { sources }).replace(NOT_IN_XML, "");
  return html.startsWith("<p data-plain") ? html.replaceAll("\n", "<br />\n") : html;
}

export function escapeXml(text: string): string {
  return escapeHtml(text).replace(NOT_IN_XML, "");
}
