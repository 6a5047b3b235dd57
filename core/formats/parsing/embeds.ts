import { include, type Media } from "../record";
import type { Source } from "../source";
import { outsideCode, plainText } from "./lines";

const EMBED =
  /!\[\[([^\]|#\n]{1,300})(?:[|#][^\]\n]{0,300})?\]\]|(!?)\[([^\]\n]{0,500})\]\((?:<([^>\n]{1,500})>|((?:[^()\n]|\([^()\n]{0,100}\)){1,500}?))(?: "[^"\n]{0,300}")?\)/g;

/** A link to another note stays as it is written. A picture or any other file comes along. */
export function withEmbeds(
  markdown: string,
  from: { path: string },
  source: Source,
): { content: string; media: Media[] } {
  const media: Media[] = [];
  const content = outsideCode(plainText(markdown), (words) =>
    words.replace(
      EMBED,
      (embed, wiki?: string, bang?: string, label?: string, angled?: string, plain?: string) => {
        const target = wiki?.trim() ?? decoded(angled ?? plain ?? "").replace(/#.*/, "");
        if (/^[a-z][\w+.-]*:|^\/\//i.test(target) || !/\.(?!md$)[a-z\d]{1,8}$/i.test(target)) return embed;
        const found = source.find(target, from);
        if (!found && !wiki && !bang) return embed;
        if (!found || !label) return include(media, target, found, { fallback: embed });
        return `${bang ?? ""}[${label}](${include(media, target, found, { addressOnly: true, fallback: encodeURI(target) })})`;
      },
    ),
  );
  return { content, media };
}

export function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
