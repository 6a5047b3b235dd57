// How photos, sound, film and other files stand on an entry's page.
import type { MarkdownIt as Parser, StateCore, Token } from "markdown-it";
import type { Attachment } from "../diary/entry";
import { escapeHtml, formatSize } from "../text/plain";
import { isChecksumName, playerFor, type Photo } from "./media-links";
import { captionOf, wordsOf } from "./words";

export type MediaEnv = {
  /** The entry's own, by address. */
  media: Map<string, Photo | Attachment>;
  shown: Set<string>;
};

export function showMedia(parser: Parser): void {
  parser.core.ruler.push("media", (state) => {
    const { media } = state.env as MediaEnv;
    for (const [at, token] of state.tokens.entries()) {
      if (!token.children) continue;
      const children = withLinksAsImages(state, token.children);
      const block = state.tokens[at - 1];
      const isBlock = block?.type === "media_open";
      token.children = isBlock
        ? children.filter(({ type, content }) => content.trim() || !/text|break/.test(type))
        : children;
      if (!isBlock) continue;
      for (const child of token.children) child.info = "figure";
      const photos = children.filter((child) => "width" in (media.get(String(child.attrGet("src"))) ?? {}));
      block.attrSet("data-media", layoutOf(photos.length));
    }
  });

  parser.renderer.rules.image = (tokens, index, _options, env) => {
    const { media, shown } = env as MediaEnv;
    const token = tokens[index] as Token;
    const [source, caption] = [String(token.attrGet("src") ?? ""), captionOf(token)];
    const own = media.get(source);
    // Loading a remote image would tell its host when the diary is read, so it becomes a link.
    if (!own) return `<a href="${escapeHtml(source)}">${escapeHtml(caption || source)}</a>`;
    shown.add(source);
    const alt = (token.children ?? []).map(wordsOf).join("") || caption;
    const isBlock = token.info === "figure";
    return "width" in own
      ? figure("photo", photoHtml(own, alt), caption, isBlock)
      : fileHtml(own, caption, isBlock);
  };
}

/** How many photos stand side by side on a wide page. */
export function layoutOf(photos: number): string {
  return String(photos <= 1 ? 1 : photos === 2 || photos === 4 ? 2 : 3);
}

/** A link to one of the entry's files is shown as an image of it would be. */
function withLinksAsImages({ Token, env }: StateCore, children: Token[]): Token[] {
  const { media } = env as MediaEnv;
  const kept: Token[] = [];
  let file: Token | undefined;
  for (const child of children) {
    const address = child.type === "link_open" ? String(child.attrGet("href")) : "";
    if (file && child.type === "link_close") file = undefined;
    else if (file) file.children?.push(child);
    else if ("name" in (media.get(address) ?? {}))
      kept.push(
        (file = Object.assign(new Token("image", "img", 0), { attrs: [["src", address]], children: [] })),
      );
    else kept.push(child);
  }
  return kept;
}

function photoHtml({ id, url, width, height }: Photo, alt: string): string {
  const image = `<img src="${url}" width="${width}" height="${height}" alt="${escapeHtml(alt) || "Photo"}" loading="lazy">`;
  // One in an import's preview has no page yet.
  return url.startsWith("data:") ? image : `<a href="/photos/${id}">${image}</a>`;
}

function fileHtml({ url, name, size, type }: Attachment, caption: string, isBlock: boolean): string {
  const player = playerFor(type);
  if (!player) {
    const link = `<a href="${url}" download>${escapeHtml(caption || (isChecksumName(name) ? name.replace(/^\w+/, "File") : name))}</a>`;
    return isBlock ? figure("file", `${link} <small>${formatSize(size)}</small>`, "", true) : link;
  }
  const label = escapeHtml(caption) || (player === "audio" ? "Sound" : "Film");
  const element = `<${player} src="${url}" controls preload="metadata" playsinline aria-label="${label}"></${player}>`;
  return figure(player, element, caption, isBlock);
}

/** A paragraph cannot hold a real `figure`. */
function figure(kind: string, inside: string, caption: string, isBlock: boolean): string {
  const [outer, inner] = isBlock ? ["figure", "figcaption"] : ["span", "span"];
  const words = caption && `<${inner} data-caption dir="auto">${escapeHtml(caption)}</${inner}>`;
  return `<${outer} data-figure="${kind}">${inside}${words}</${outer}>`;
}
