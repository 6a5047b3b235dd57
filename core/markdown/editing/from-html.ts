// What a page, Word or Google Docs puts on the clipboard, as Markdown. Nothing is loaded or run.
import { Parser } from "htmlparser2";
import { isTooDeep } from "../../formats/parsing/nesting";
import { escapeMarkdown } from "../escape";
import { mediaKindOf } from "../media-links";
import { formatsOf, isLeftOut, isQuotation, wordListOf, type Attributes } from "./html-styles";
import type { Shape } from "./outline";
import { textRun, type Mark, type Run } from "./runs";
import { writeBlocks, type Block } from "./write-blocks";
import { linkTo } from "./write-runs";

const BLOCKS =
  /^(p|div|h[1-6]|li|[uo]l|blockquote|pre|table|tr|hr|d[tdl]|section|article|header|footer|figure|figcaption|caption|summary)$/;

/** What the open elements say of the words inside them. */
interface Context extends Pick<Shape, "quotes" | "depth" | "heading"> {
  marks: Mark[];
  listMarker: string;
  isLeftOut?: boolean;
  /** Word writes an item's bullet or number out as text. */
  isWordMarker?: boolean;
  isCode?: boolean;
  pre?: { code: string };
  table?: Run[][][];
  cell?: Run[];
}

export interface Pasted {
  /** Nothing if it has no structure that its plain text lacks. */
  markdown: string | undefined;
  /** The `data:` addresses of the pictures that came with it. */
  pictures: string[];
}

/** Addresses under `origin` are the diary's own. */
export function pastedFromHtml(html: string, origin: string): Pasted {
  const reader = new Reader(origin);
  if (!isTooDeep(html)) new Parser(reader).end(html);
  return {
    markdown: reader.hasStructure() ? writeBlocks(reader.blocks) : undefined,
    pictures: reader.pictures,
  };
}

class Reader {
  readonly blocks: Block[] = [];
  readonly pictures: string[] = [];
  private now: Context = { marks: [], quotes: 0, depth: 0, heading: 0, listMarker: "-" };
  private readonly outer: Context[] = [];
  /** The block that words are being added to. */
  private runs?: Run[];
  /** Of the item whose first words have yet to come. */
  private item?: Pick<Shape, "marker" | "isDone">;

  constructor(private readonly origin: string) {}

  hasStructure(): boolean {
    return this.blocks.some(
      ({ runs, quotes, depth, heading }) =>
        !runs ||
        quotes + depth + heading > 0 ||
        runs.some(({ marks, kind }) => marks.length > 0 || !/text|break/.test(kind)),
    );
  }

  onopentag(name: string, attributes: Attributes): void {
    this.outer.push(this.now);
    const now = (this.now = { ...this.now, marks: formatsOf(name, attributes, this.now.marks) });
    now.isLeftOut ||= isLeftOut(name, attributes);
    now.isWordMarker ||= /mso-list:\s*ignore/i.test(attributes.style ?? "");
    if (now.isLeftOut) return;
    if (BLOCKS.test(name) || /^t[dh]$/.test(name)) this.endBlock();
    const address = this.addressOf(attributes.href);
    if (name === "a" && address && attributes.rel !== "tag")
      now.marks = [...now.marks.filter(({ format }) => format !== "link"), linkTo(address)];
    else if (name === "br") this.addBreak();
    else if (name === "img") this.addPicture(attributes);
    else if (name === "code") now.isCode = true;
    else if (name === "input" && attributes.type === "checkbox" && this.item)
      this.item.isDone = "checked" in attributes;
    // A cell holds only words, and so does code.
    else if (!now.cell && !now.pre) this.openBlock(name, attributes);
  }

  onclosetag(name: string): void {
    if (BLOCKS.test(name) && !this.now.isLeftOut) this.endBlock();
    if (name === "li") this.item = undefined;
    this.now = this.outer.pop() ?? this.now;
  }

  ontext(written: string): void {
    const { marks, pre, isCode, isWordMarker } = this.now;
    if (this.now.isLeftOut) return;
    const text = written.replace(/[ \t\r\n\u00a0]+/g, " ");
    if (pre) pre.code += written;
    else if (isWordMarker) {
      if (this.item && /^\(?\w+[.)]/.test(text.trim())) this.item.marker = "1.";
    } else if (isCode && text.trim() && !text.includes("`"))
      this.add({ kind: "code", text: text.trim(), source: `\`${text.trim()}\``, marks });
    else if (text.trim() || (this.runs ?? this.now.cell)) this.add(textRun(text, marks));
  }

  private openBlock(name: string, attributes: Attributes): void {
    const { now } = this;
    const wordDepth = wordListOf(attributes);
    if (/^h[1-6]$/.test(name)) now.heading = Number(name[1]);
    else if (attributes.class === "MsoTitle") now.heading = 1;
    if (!wordDepth && isQuotation(name, attributes, now.depth > 0)) now.quotes++;
    else if (name === "ul" || name === "ol")
      Object.assign(now, { depth: now.depth + 1, listMarker: name === "ol" ? "1." : "-" });
    else if (name === "li" || wordDepth) {
      // Google Docs may give the level by number alone.
      now.depth =
        (Number(attributes["aria-level"] ?? attributes["data-aria-level"]) || wordDepth) ??
        Math.max(1, now.depth);
      const checked = attributes["aria-checked"];
      this.item = { marker: now.listMarker, isDone: checked ? checked === "true" : undefined };
    } else if (name === "pre") this.begin((now.pre = { code: "" }));
    else if (name === "hr") this.begin({ isRule: true });
    else if (name === "table") this.begin({ rows: (now.table = []) });
    else if (name === "tr") now.table?.push([]);
    else if (name === "td" || name === "th") {
      const spanned = Math.min(20, Number(attributes.colspan) || 1) - 1;
      now.table?.at(-1)?.push((now.cell = []), ...Array.from({ length: spanned }, () => []));
    }
  }

  private begin(content: Partial<Block>): void {
    const { quotes, depth, heading } = this.now;
    this.blocks.push(Object.assign(content, { quotes, depth, heading }, this.item));
    this.item = undefined;
  }

  private endBlock(): void {
    this.runs = undefined;
    this.now.cell?.push(textRun(" ", []));
  }

  private add(run: Run): void {
    if (!this.now.cell && !this.runs) this.begin({ runs: (this.runs = []) });
    (this.now.cell ?? this.runs)?.push(run);
  }

  private addBreak(): void {
    if (this.now.pre) this.now.pre.code += "\n";
    else if (this.now.cell ?? this.now.heading) this.ontext(" ");
    else this.runs?.push({ kind: "break", text: "\n", source: "\n", marks: [] });
  }

  private addPicture({ src = "", alt = "" }: Attributes): void {
    const [address, { marks }] = [this.addressOf(src), this.now];
    const words = alt.replace(/\s+/g, " ").trim();
    if (address && mediaKindOf(address))
      this.add({
        kind: "media",
        text: "\ufffc",
        source: `![${escapeMarkdown(words === "Photo" ? "" : words)}](${address})`,
        marks: [],
      });
    else if (address)
      this.add(
        textRun(
          words || "Picture",
          marks.some(({ format }) => format === "link") ? marks : [...marks, linkTo(address)],
        ),
      );
    // Google Docs draws a task's box as a picture.
    else if (/^data:image\/(png|jpeg|gif|webp);base64,/.test(src) && this.item?.isDone === undefined)
      this.pictures.push(src);
  }

  private addressOf(written = ""): string | undefined {
    const address = written.trim();
    if (address.startsWith(`${this.origin}/`)) return address.slice(this.origin.length).replace(/^\/+/, "/");
    return /^(https?|mailto|tel):/i.test(address) ? address : undefined;
  }
}
