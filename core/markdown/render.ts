import { escapeHtml } from "../text/plain";
import { hashtagsIn } from "../text/tags";
import { boundedParser, isPlain, withoutMarkup } from "./bounded-parser";
import { photoIdsIn, type Photo } from "./photo-links";
import { taggable } from "./text-and-tags";

/** Twice the longest entry. A page of more is slow to send and to draw. */
const LONGEST_HTML = 2 ** 21;
const DIRECTED_BLOCKS = new Set(["p", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "blockquote", "th", "td"]);

// With HTML off, tags in the source are text, and the only markup is what the renderer writes.
const markdown = boundedParser({ breaks: true, linkify: true });

markdown.validateLink = (url) => !/^[a-z][a-z\d+.-]*:/i.test(url) || /^(https?|mailto|tel):/i.test(url);

markdown.core.ruler.push("fit_to_page", ({ tokens }) => {
  for (const token of tokens) {
    // The page's own heading is the only one of the first rank.
    if (/^h[1-5]$/.test(token.tag)) token.tag = `h${Number(token.tag[1]) + 1}`;
    if (token.nesting === 1 && DIRECTED_BLOCKS.has(token.tag)) token.attrSet("dir", "auto");
    // The content security policy forbids the `style` that aligns a table's cells.
    for (const attribute of token.attrs ?? []) if (attribute[0] === "style") attribute[0] = "data-style";
  }
});

markdown.core.ruler.before("text_join", "task_boxes", ({ tokens }) => {
  for (const [index, { type }] of tokens.entries()) {
    const words = type === "list_item_open" ? tokens[index + 2]?.children?.[0] : undefined;
    if (words?.type === "text")
      words.content = words.content.replace(/^\[ \](?= |$)/, "☐").replace(/^\[x\](?= |$)/i, "☑");
  }
});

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

markdown.renderer.rules.image = (tokens, index, _options, env) => {
  const source = String(tokens[index]?.attrGet("src") ?? "");
  const words = escapeHtml(tokens[index]?.content ?? "");
  const photo = (env as { photos: Map<string, Photo> }).photos.get(source);
  // Loading a remote image would tell its host when the diary is read, so it becomes a link.
  if (!photo) return `<a href="${escapeHtml(source)}">${words || escapeHtml(source)}</a>`;
  const { id, url, width, height } = photo;
  return `<a href="/photos/${id}"><img src="${url}" width="${width}" height="${height}" alt="${words || "Photo"}" loading="lazy"></a>`;
};

/** HTML that is safe to put in a page, whatever the source holds. The only images in it are these photos. */
export function renderMarkdown(source: string, photos: Photo[] = []): string {
  const render = (): string =>
    markdown.render(source, { photos: new Map(photos.map((photo) => [photo.url, photo])) });
  const html = render();
  return html.length <= LONGEST_HTML ? html : withoutMarkup(render);
}

export function isShownPlainly(html: string): boolean {
  return html.startsWith("<p data-plain");
}

/** An entry's text, and after it the photos that the text does not show. */
export function renderEntry({ content, photos }: { content: string; photos: Photo[] }): string {
  const html = renderMarkdown(content, photos);
  const shown = new Set(isShownPlainly(html) ? [] : photoIdsIn(content));
  const others = photos.filter(({ id }) => !shown.has(id)).map(({ url }) => `![](${url})`);
  return others.length > 0 ? html + renderMarkdown(others.join("\n\n"), photos) : html;
}

/** One line of text as Markdown that renders as just that text. */
export function escapeMarkdown(line: string): string {
  return line
    .replace(/[\\`*_[\]<~|]|&(?=#?\w+;)/g, "\\$&")
    .replace(/^[#>+=:-]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}
