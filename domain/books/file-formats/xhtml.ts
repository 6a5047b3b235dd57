import { Parser } from "htmlparser2";
import { isTooDeep, withoutNesting } from "@/core/formats/parsing/nesting";
import { termLineOf } from "@/core/search/terms";
import type { Titles } from "./epub-package";

const BLOCKS =
  /^(p|div|h[1-6]|li|d[dt]|tr|pre|blockquote|section|article|aside|header|footer|figcaption|caption|hr)$/;
const UNREAD = /^(head|script|style|svg|rt|rp)$/;
const LOOKS_LIKE_MARKUP = /^(#+ |>|```)/gm;

/** A document's text, a paragraph to a line. With no `titles`, its own top headings are the chapters. */
export function textOfXhtml(markup: string, titles: Titles | undefined): string {
  const writer = new TextWriter(titles);
  // As HTML, which knows `&nbsp;` and forgives the mistakes that real books have.
  const options = { recognizeSelfClosing: true, recognizeCDATA: true };
  new Parser(writer, options).end(isTooDeep(markup, options) ? withoutNesting(markup) : markup);
  return writer.finish();
}

interface Context {
  unread?: boolean;
  quoted?: boolean;
  preformatted?: boolean;
  headingRank?: number;
  isNoteMark?: boolean;
  /** Shared by the items of a numbered list. */
  list?: { next: number };
}

class TextWriter {
  private readonly paragraphs: string[] = [];
  private readonly contexts: Context[] = [];
  private text = "";
  private itemMark = "";
  /** The terms of the chapter title just written, which the document's own headings often repeat. */
  private title = "";

  constructor(private readonly titles: Titles | undefined) {
    this.startChapterAt("");
  }

  onopentag(name: string, attributes: Record<string, string>): void {
    if (BLOCKS.test(name)) this.endParagraph();
    const anchor = attributes.id ?? attributes.name;
    if (anchor) this.startChapterAt(anchor);

    const context = { ...this.context(), isNoteMark: false };
    const meaning = `${attributes["epub:type"] ?? ""} ${attributes.role ?? ""}`;
    if (UNREAD.test(name) || /backlink|pagebreak/.test(meaning)) context.unread = true;
    else if (meaning.includes("noteref")) context.isNoteMark = true;
    else if (/^h[1-6]$/.test(name)) context.headingRank = Number(name[1]);
    else if (name === "blockquote") context.quoted = true;
    else if (name === "pre") context.preformatted = true;
    else if (name === "ol") context.list = { next: Number(attributes.start) || 1 };
    else if (name === "ul") context.list = undefined;
    else if (name === "li") this.itemMark = context.list ? `${context.list.next++}. ` : "• ";
    else if (name === "br" || /display:\s*block/.test(attributes.style ?? "")) this.text += "\n";
    // A picture of one letter is a decorated initial.
    else if (name === "img" && attributes.alt?.length === 1) this.ontext(attributes.alt);
    else if (name === "hr") this.paragraphs.push("* * *");
    else if (name === "td" || name === "th") this.text += " ";
    this.contexts.push(context);
  }

  ontext(text: string): void {
    const { unread, preformatted, isNoteMark } = this.context();
    if (unread) return;
    // A bare number would read as part of the word before it.
    if (isNoteMark && /^\d+$/.test(text)) this.text += `[${text}]`;
    else this.text += preformatted ? text : text.replace(/[ \t\n]+/g, " ");
  }

  onclosetag(name: string): void {
    if (BLOCKS.test(name)) this.endParagraph();
    this.contexts.pop();
  }

  finish(): string {
    this.endParagraph();
    return this.paragraphs.join("\n\n");
  }

  private context(): Context {
    return this.contexts.at(-1) ?? {};
  }

  private startChapterAt(id: string): void {
    const title = this.titles?.get(id);
    if (!title) return;
    this.endParagraph();
    this.paragraphs.push(`# ${title}`);
    this.title = `${termLineOf(title)} `;
  }

  private endParagraph(): void {
    const { headingRank, quoted, preformatted } = this.context();
    const lines = this.text
      .replace(/[\u2060\ufeff]/g, "")
      .split("\n")
      .map((line) => (preformatted ? line.trimEnd() : line.replace(/ +/g, " ").trim()))
      .filter(Boolean);
    this.text = "";
    if (lines.length === 0) return;

    if (headingRank) {
      const heading = lines.join(" ");
      if (this.title.includes(`${termLineOf(heading)} `)) return;
      this.paragraphs.push(`${!this.titles && headingRank <= 2 ? "#" : "###"} ${heading}`);
    } else {
      const paragraph = this.itemMark + lines.join("\n").replace(LOOKS_LIKE_MARKUP, "\\$&");
      this.paragraphs.push(quoted ? paragraph.replace(/^/gm, "> ") : paragraph);
    }
    this.itemMark = "";
    this.title = "";
  }
}
