import type { Token } from "markdown-it";
import type { Entry } from "../diary/entry";
import type { Query } from "../search/query";
import { escapeHtml } from "../text/plain";
import { hashtagsIn } from "../text/tags";
import { isPlain, withoutMarkup } from "./bounded-parser";
import { diaryParser, isDone } from "./dialect";
import { setDirections } from "./directions";
import { escapeMarkdown } from "./escape";
import { markMatches } from "./mark-matches";
import { showMedia, type MediaEnv } from "./media-html";
import { taggable } from "./text-and-tags";
import { wordsOf } from "./words";

/** Twice the longest entry. A page of more is slow to send and to draw. */
const LONGEST_HTML = 2 ** 21;

type Env = MediaEnv & {
  /** Whether each block says which lines of the text it is. */
  withLines: boolean;
};

// With HTML off, tags in the source are text, and the only markup is what the renderer writes.
const markdown = diaryParser();

markdown.core.ruler.before("text_join", "directions", setDirections);
markdown.use(showMedia);

markdown.core.ruler.before("text_join", "fit_to_page", ({ tokens, env, src }) => {
  const lines = tokens.some(({ tag }) => tag === "li") ? src.split("\n") : [];
  for (const [at, token] of tokens.entries()) {
    // The page's own heading is the only one of the first rank.
    if (/^h[1-5]$/.test(token.tag)) token.tag = `h${Number(token.tag[1]) + 1}`;
    // The content security policy forbids the `style` that aligns a table's cells.
    for (const attribute of token.attrs ?? []) if (attribute[0] === "style") attribute[0] = "data-style";
    if ((env as Env).withLines && token.level === 0 && token.map)
      token.attrSet("data-lines", token.map.join(" "));
    const followsItem = token.nesting === 1 && tokens[at - 1]?.type === "list_item_close";
    if (followsItem && !/[^\s>]/.test(lines[(token.map?.[0] ?? 0) - 1] ?? ""))
      token.attrSet("data-apart", "");
    const words = tokens[at + 2];
    if (words && isDone(token) !== undefined) token.content = boxHtml(token, words);
  }
});

Object.assign(markdown.renderer.rules, {
  list_item_open: (tokens, at, options, _env, self) =>
    self.renderToken(tokens, at, options) + (tokens[at]?.content ?? ""),
  // A keyboard can scroll only what takes the focus.
  table_open: (tokens, at, _options, _env, self) =>
    `<div data-table tabindex="0" role="group" aria-label="Table"${self.renderAttrs(tokens[at] as Token)}><table>\n`,
  table_close: () => "</table></div>\n",
} satisfies typeof markdown.renderer.rules);

/** The page's script turns it on, so that no tick goes unsaved. */
function boxHtml(item: Token, words: Token): string {
  const name = escapeHtml(wordsOf(words).slice(0, 300).toWellFormed()) || "Task";
  return `<input type="checkbox" data-line="${words.map?.[0] ?? 0}" aria-label="${name}"${isDone(item) ? " checked" : ""} disabled>`;
}

// Before escaped signs are joined to the words around them.
markdown.core.ruler.before("text_join", "link_tags", ({ tokens }) => {
  if (isPlain(tokens)) return;
  for (const token of tokens.flatMap(({ children }) => taggable(children ?? []))) {
    const tags = hashtagsIn(token.content);
    if (tags.length === 0) continue;
    let [html, end] = ["", 0];
    for (const { name, start } of tags) {
      const link = `<a href="/search?tag=${encodeURIComponent(name)}" rel="tag">#${escapeHtml(name)}</a>`;
      html += escapeHtml(token.content.slice(end, start)) + link;
      end = start + 1 + name.length;
    }
    Object.assign(token, { type: "html_inline", content: html + escapeHtml(token.content.slice(end)) });
  }
});

/** HTML that is safe to put in a page, whatever the source holds. It loads nothing but the media of `env`. */
export function renderMarkdown(
  source: string,
  env: Env = { media: new Map(), shown: new Set(), withLines: false },
): string {
  const html = markdown.render(source, { ...env });
  if (html.length <= LONGEST_HTML) return html;
  env.shown.clear();
  return withoutMarkup(() => markdown.render(source, { ...env }));
}

/** An entry's text, and after it the photos and files that the text does not show. */
export function renderEntry(
  { content, photos, attachments }: Pick<Entry, "content" | "photos" | "attachments">,
  marked: Query = [],
): string {
  const all = [...photos, ...attachments];
  const env = { media: new Map(all.map((one) => [one.url, one])), shown: new Set<string>(), withLines: true };
  const html = renderMarkdown(content, env);
  const others = all
    .filter(({ url }) => !env.shown.has(url))
    .map((one) => ("name" in one ? `[${escapeMarkdown(one.name)}](${one.url})` : `![](${one.url})`));
  const rest = others.length > 0 ? renderMarkdown(others.join("\n"), { ...env, withLines: false }) : "";
  return markMatches(html + rest, marked);
}
