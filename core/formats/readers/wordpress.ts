import { decodeHTML } from "entities";
import { counted } from "../../text/plain";
import { parseWhen } from "../parsing/dates";
import { decoded } from "../parsing/embeds";
import { markdownOfHtml } from "../parsing/html";
import { textIn, xmlElements, type XmlElement } from "../parsing/xml";
import {
  IN_TRASH,
  include,
  NO_DATE,
  skipped,
  unlessEmpty,
  type Context,
  type ImportRecord,
  type Media,
  type Reader,
} from "../record";
import type { TextFile } from "../source";

export const read: Reader = async function* (file, context) {
  const others = new Map<string, number>();
  let count = 0;
  for await (const [item] of xmlElements(file, "item")) {
    const type = textIn(item, "wp:post_type").slice(0, 40);
    if (type === "post") yield postOf(item, `post ${++count}`, file, context);
    else others.set(type, (others.get(type) ?? 0) + 1);
  }
  for (const [type, number] of others)
    yield skipped(counted(number, `“${type}” item`), "only posts become entries");
};

function postOf(item: XmlElement, where: string, file: TextFile, { source }: Context): ImportRecord {
  // The other date, in UTC, is all zeros for a draft.
  const [when, status] = [parseWhen(textIn(item, "wp:post_date"), "dmy"), textIn(item, "wp:status")];
  if (status === "trash" || !when) return skipped(where, when ? IN_TRASH : NO_DATE);

  const media: Media[] = [];
  let remote = 0;
  const imageOf = (address: string): string | undefined => {
    const name = decoded(address.replace(/\?.*/, "")).split("/").slice(-3).join("/");
    const found = source.find(name, file) ?? source.find(name.replace(/-\d+x\d+(?=\.\w+$)/, ""), file);
    remote += Number(!found);
    return found && include(media, name, found);
  };
  const content = markdownOfHtml(withParagraphs(textIn(item, "content:encoded")), imageOf);
  const named = (name: string): XmlElement[] => item.children.filter((child) => child.name === name);
  const comments = named("wp:comment").length;
  return unlessEmpty({
    ...{ kind: "entry", where, when, content, media },
    sourceId: textIn(item, "guid") && `wordpress ${textIn(item, "guid")}`,
    title: decodeHTML(textIn(item, "title")),
    tags: named("category").flatMap(({ text, attributes }) =>
      attributes.nicename === "uncategorized" ? [] : decodeHTML(text),
    ),
    details: { Draft: status === "draft" ? "yes" : "" },
    warnings: [
      ...(remote > 0 ? [`the export holds only the address of ${counted(remote, "picture")}`] : []),
      ...(comments > 0 ? [`it comes without its ${counted(comments, "comment")}`] : []),
    ],
  });
}

/** Before blocks, a post had bare lines, which WordPress made paragraphs of as it showed them. */
function withParagraphs(html: string): string {
  const bare = html.replace(/\[\/?(caption|embed)\b[^[\]]{0,500}\]/g, "");
  if (/<!-- wp:|<pre\b/.test(bare)) return bare;
  const asParagraph = (part: string): string =>
    `<p>${part.replace(/(?<!>)\n(?!\s*<\/?(li|[ou]l|t[rdh]|p|div)\b)/g, "<br>")}</p>`;
  return bare
    .split(/\n{2,}/)
    .map(asParagraph)
    .join("");
}
