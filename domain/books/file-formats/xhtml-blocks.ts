import { isTooDeep, withoutNesting } from "@/core/formats/parsing/nesting";
import { termLineOf } from "@/core/search/terms";
import { storable, truncate } from "@/core/text/plain";
import { Parser } from "htmlparser2";
import type { Block, Style } from "../typesetting/block";
import type { Titles } from "./epub-package";
import { Paragraph } from "./xhtml-paragraph";
import { stylesOf, type ClassStyles } from "./xhtml-styles";

/** Until the whole book is known, its links' `url` and its picture's `source` are as the document spells them. */
export interface XhtmlBlock extends Block {
  source?: string;
  alt?: string;
}

export interface XhtmlDocument {
  blocks: XhtmlBlock[];
  /** The blocks that each id stands for. */
  anchors: Map<string, { first: number; count: number }>;
}

const BLOCKS =
  /^(p|div|h[1-6]|hgroup|li|d[dt]|tr|pre|blockquote|section|article|aside|header|footer|figcaption|caption|hr)$/;
const UNREAD = /^(head|script|style|svg|rp)$/;
const LOOKS_LIKE_MARKUP = /^(#+ |>|```)/gm;
/** A longer row is a table that only lays out a page. */
const LONGEST_ROW = 1500;
const MOST_CELLS = 30;
const LONGEST_ADDRESS = 500;

/** With no `titles`, a document's own top headings are the chapters. */
export function readXhtml(
  markup: string,
  titles: Titles | undefined,
  classes: ClassStyles = new Map(),
): XhtmlDocument {
  const writer = new BlockWriter(titles, classes);
  // As HTML, which knows `&nbsp;` and forgives the mistakes that real books have.
  const options = { recognizeSelfClosing: true, recognizeCDATA: true };
  new Parser(writer, options).end(isTooDeep(markup, options) ? withoutNesting(markup) : markup);
  return writer.finish();
}

/** A paragraph to a line, with a Markdown heading for each chapter. */
export function textOfBlocks(blocks: Block[]): string {
  return blocks
    .flatMap(({ kind, text, inset, item }) => {
      if (kind === "picture") return [];
      if (kind === "break") return "* * *";
      if (kind === "chapter" || kind === "heading") return `${kind === "chapter" ? "#" : "###"} ${text}`;
      const label = item ? (item.number === undefined ? "• " : `${item.number}. `) : "";
      const paragraph = label + text.replace(LOOKS_LIKE_MARKUP, "\\$&");
      return inset ? paragraph.replace(/^/gm, "> ") : paragraph;
    })
    .join("\n\n");
}

export function textOfXhtml(markup: string): string {
  return textOfBlocks(readXhtml(markup, undefined).blocks);
}

interface Context {
  styles: Style[];
  unread?: boolean;
  quoted?: boolean;
  preformatted?: boolean;
  headingRank?: number;
  isNoteMark?: boolean;
  dir?: Block["dir"];
  /** Shared by the items of a list. */
  list?: { depth: number; next?: number };
  ruby?: { style: "ruby"; reading: string };
  /** Of this element alone. */
  anchor?: { first: number; count: number };
}

class BlockWriter {
  private readonly blocks: XhtmlBlock[] = [];
  private readonly anchors: XhtmlDocument["anchors"] = new Map();
  private readonly contexts: Context[] = [];
  private paragraph = new Paragraph();
  /** Those that stood inside the paragraph, and come after it. */
  private pictures: XhtmlBlock[] = [];
  private item: Block["item"];
  private cells?: number[];
  private rubyStart = 0;
  private isFrontMatter = false;
  /** The terms of the chapter title just written, which the document's own headings often repeat. */
  private title = "";

  constructor(
    private readonly titles: Titles | undefined,
    private readonly classes: ClassStyles,
  ) {
    this.startChapterAt("");
  }

  onopentag(name: string, attributes: Record<string, string>): void {
    if (BLOCKS.test(name)) this.atEdgeOf(name);
    const context: Context = { ...this.context(), anchor: undefined };
    const id = attributes.id ?? attributes.name;
    if (id) {
      this.startChapterAt(id);
      context.anchor = { first: this.blocks.length - Number(this.title !== ""), count: 1 };
      this.anchors.set(id, context.anchor);
    }
    const meaning = `${attributes["epub:type"] ?? ""} ${attributes.role ?? ""}`;
    this.isFrontMatter ||= /frontmatter|titlepage/.test(meaning);
    this.addStyles(context, name, attributes, meaning);

    if (UNREAD.test(name) || /backlink|pagebreak/.test(meaning)) context.unread = true;
    else if (/^h[1-6]$/.test(name)) context.headingRank = Number(name[1]);
    else if (name === "hgroup" || (name === "p" && /(^| )(sub)?title /.test(meaning)))
      context.headingRank ??= 3;
    else if (name === "blockquote") context.quoted = true;
    else if (name === "pre") context.preformatted = true;
    else if (name === "ol" || name === "ul")
      context.list = {
        depth: (context.list?.depth ?? -1) + 1,
        next: name === "ol" ? Number(attributes.start?.slice(0, 9)) || 1 : undefined,
      };
    else if (name === "li")
      this.item = {
        depth: context.list?.depth ?? 0,
        number: context.list?.next === undefined ? undefined : context.list.next++,
      };
    // A picture of one letter is a decorated initial.
    else if (name === "img" && attributes.alt?.length === 1) this.ontext(attributes.alt);
    else if (name === "img" || name === "image") this.addPicture(attributes);
    else if (name === "br" || /display:\s*block/.test(attributes.style ?? "")) this.paragraph.breakLine();
    else if (name === "hr") this.blocks.push({ kind: "break", text: "" });
    else if (name === "td" || name === "th") this.startCell();
    else if (name === "ruby") this.rubyStart = this.paragraph.length;
    else if (name === "rt") context.ruby = { style: "ruby", reading: "" };
    this.contexts.push(context);
  }

  ontext(text: string): void {
    const { unread, preformatted, isNoteMark, ruby, styles } = this.context();
    if (unread) return;
    if (ruby) ruby.reading = truncate(ruby.reading + storable(text), 100);
    // A bare number would read as part of the word before it.
    else this.paragraph.add(isNoteMark && /^\d+$/.test(text) ? `[${text}]` : text, styles, preformatted);
  }

  onclosetag(name: string): void {
    if (BLOCKS.test(name)) this.atEdgeOf(name);
    const { anchor, ruby } = this.contexts.pop() ?? {};
    if (anchor && BLOCKS.test(name)) anchor.count = Math.max(1, this.blocks.length - anchor.first);
    if (ruby && name === "rt") {
      this.paragraph.mark({ ...ruby, start: this.rubyStart, end: this.paragraph.length });
      this.rubyStart = this.paragraph.length;
    }
  }

  finish(): XhtmlDocument {
    this.endParagraph();
    const last = this.blocks.at(-1);
    if (last && this.isFrontMatter) last.endsPage = true;
    return { blocks: this.blocks, anchors: this.anchors };
  }

  private context(): Context {
    return this.contexts.at(-1) ?? { styles: [] };
  }

  private addStyles(
    context: Context,
    name: string,
    attributes: Record<string, string>,
    meaning: string,
  ): void {
    const { href, dir } = attributes;
    const has = (wanted: Style["style"]): boolean => context.styles.some(({ style }) => style === wanted);
    const added: Style[] = stylesOf(name, attributes, this.classes).map((style) => ({ style }));
    // An empty note stands for one whose words are yet to be found.
    if (name === "a" && href && href.length <= LONGEST_ADDRESS)
      added.push({ style: "link", url: href, note: meaning.includes("noteref") ? "" : undefined });
    context.styles = [...context.styles, ...added.filter(({ style }) => !has(style))];
    context.isNoteMark ||= meaning.includes("noteref") || (has("link") && has("sup"));
    if (dir === "rtl" || dir === "ltr") context.dir = dir;
  }

  private addPicture(attributes: Record<string, string>): void {
    const source = attributes.src ?? attributes["xlink:href"] ?? attributes.href ?? "";
    this.pictures.push({
      kind: "picture",
      text: "",
      source,
      alt: truncate(storable(attributes.alt ?? ""), 300),
    });
    if (this.paragraph.length === 0) this.blocks.push(...this.pictures.splice(0));
  }

  private startCell(): void {
    const { paragraph } = this;
    paragraph.space();
    if ((this.cells ??= []).length < MOST_CELLS) this.cells.push(paragraph.length);
  }

  private atEdgeOf(name: string): void {
    if (this.cells && name !== "tr" && this.paragraph.length < LONGEST_ROW) this.paragraph.space();
    else this.endParagraph();
  }

  private startChapterAt(id: string): void {
    const title = this.titles?.get(id);
    if (!title) return;
    this.endParagraph();
    this.blocks.push({ kind: "chapter", text: storable(title), marks: [] });
    this.title = `${termLineOf(title)} `;
  }

  private endParagraph(): void {
    const { cells, paragraph, pictures } = this;
    this.cells = undefined;
    if (paragraph.length === 0) return;
    [this.paragraph, this.pictures, this.rubyStart] = [new Paragraph(), [], 0];
    const block = this.blockOf(paragraph, cells);
    if (block) [this.item, this.title] = [undefined, ""];
    for (const one of [block, ...pictures]) if (one) this.blocks.push(one);
  }

  private blockOf(paragraph: Paragraph, cells: number[] | undefined): Block | undefined {
    const { headingRank, quoted, preformatted, dir, list } = this.context();
    const text = paragraph.text();
    if (!text) return undefined;
    const marks = paragraph.marks.map((mark) => ({ ...mark, end: Math.min(mark.end, text.length) }));
    if (headingRank) {
      if (this.title.includes(`${termLineOf(text)} `)) return undefined;
      return {
        kind: !this.titles && headingRank <= 2 ? "chapter" : "heading",
        text: text.replaceAll("\n", " "),
        marks,
        dir,
      };
    }
    const block = { text, marks, dir, inset: quoted };
    if (cells && cells.length > 1)
      return { ...block, kind: "row", cells: cells.map((start) => Math.min(start, text.length)) };
    if (this.item) return { ...block, kind: "item", item: this.item };
    const kind = preformatted ? "code" : text.includes("\n") ? "lines" : "prose";
    // An item's later paragraphs stand under its first.
    return { ...block, kind, inset: list ? true : quoted };
  }
}
