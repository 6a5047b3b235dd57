import MarkdownIt, { type Token } from "markdown-it";
import type { Photo } from "./photo-links";
import { escapeHtml, truncate } from "./plain";

const EXCERPT_LENGTH = 300;
const DIRECTED_BLOCKS = new Set(["p", "h2", "h3", "h4", "h5", "h6", "ul", "ol", "blockquote", "th", "td"]);

// With `html` off, tags in the source are text, and the only markup is what the renderer writes.
const markdown = new MarkdownIt({ html: false, breaks: true, linkify: true });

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

markdown.renderer.rules.image = (tokens, index, _options, env) => {
  const source = String(tokens[index]?.attrGet("src") ?? "");
  const words = escapeHtml(tokens[index]?.content ?? "");
  const photo = (env as { photos?: Photo[] }).photos?.find(({ url }) => url === source);
  // Loading a remote image would tell its host when the diary is read, so it becomes a link.
  if (!photo) return `<a href="${escapeHtml(source)}">${words || escapeHtml(source)}</a>`;
  const { id, url, width, height } = photo;
  return `<a href="/photos/${id}"><img src="${url}" width="${width}" height="${height}" alt="${words || "Photo"}" loading="lazy"></a>`;
};

/** HTML that is safe to put in a page, whatever the source holds. The only images in it are these photos. */
export function renderMarkdown(source: string, photos: Photo[] = []): string {
  return markdown.render(source, { photos });
}

/** The opening words without their markup, a line for each line. */
export function excerptOf(source: string): string {
  const opening = source.trimStart().slice(0, EXCERPT_LENGTH * 10);
  const lines = markdown.parse(opening.toWellFormed(), {}).map(textOf).join("\n").split("\n");
  const plain = lines.map((line) => line.trim()).filter(Boolean);
  return truncate(plain.join("\n"), EXCERPT_LENGTH);
}

function textOf(token: Token): string {
  if (token.children) return token.children.map(textOf).join("");
  return token.type.endsWith("break") ? "\n" : token.content;
}

/** One line of text as Markdown that renders as just that text. */
export function escapeMarkdown(line: string): string {
  return line
    .replace(/[\\`*_[\]<~|]|&(?=#?\w+;)/g, "\\$&")
    .replace(/^[#>+=:-]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}
