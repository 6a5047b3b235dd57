// The body of a Word document, a paragraph or a table at a time.
import { opensDay } from "../parsing/dated-lines";
import { checkRecordSize } from "../parsing/limits";
import { PARAGRAPH, runsOf, type Block, type Style } from "../parsing/rich-text";
import { childOf, xmlElements, type XmlElement } from "../parsing/xml";
import type { Source, TextFile } from "../source";

export interface Paragraph {
  words: string;
  style: string;
  /** Their paths, from the document's own. */
  pictures: string[];
  blocks: () => Block[];
}

/** What the other parts of the document say, by the ids that the body uses. */
interface Parts {
  addresses: Map<string, string>;
  headings: Map<string, number>;
  numbered: Set<string>;
  notes: Map<string, XmlElement>;
}

interface Piece {
  text: string;
  style: Style;
}

/** A text that was struck out by a tracked change, a field's code, and the second copy of a text box. */
const UNSEEN = /^(w:del|w:moveFrom|w:instrText|w:[pr]Pr|mc:Fallback)$/;
const SIGNS: Partial<Record<string, string>> = {
  "w:br": "\n",
  "w:cr": "\n",
  "w:tab": " ",
  "w:noBreakHyphen": "-",
};

export async function paragraphsOf(
  file: TextFile,
  source: Source,
): Promise<() => AsyncIterable<Paragraph[]>> {
  const parts = await partsOf(file, source);
  return async function* () {
    // A note that is called for again and again would be copied each time.
    const own = { ...parts, notes: new Map(parts.notes) };
    for await (const [element] of xmlElements(file, "w:p", "w:tbl"))
      yield element.name === "w:tbl" ? [tableOf(element, own)] : linesOf(element, own);
  };
}

/** A date may be parted from its text by no more than a line break. */
function linesOf(element: XmlElement, parts: Parts): Paragraph[] {
  const { pieces, pictures } = contentOf(element, parts);
  const properties = childOf(element, "w:pPr");
  const [style = "", list] = [valueIn(properties, "w:pStyle"), childOf(properties, "w:numPr")];
  const listId = valueIn(list, "w:numId") ?? "0";
  const isItem = listId !== "0" || /^List(Bullet|Number)/.test(style);
  const shape: Block = {
    heading: parts.headings.get(style) ?? Number(/^Heading([1-6])$/.exec(style)?.[1] ?? 0),
    quotes: Number(style.endsWith("Quote")),
    depth: isItem ? (Math.abs(parseInt(valueIn(list, "w:ilvl") ?? "")) || 0) + 1 : 0,
    marker: isItem ? (parts.numbered.has(listId) || style.startsWith("ListNumber") ? "1." : "-") : undefined,
  };
  const paragraphOf = (some: Piece[], own: string[]): Paragraph => ({
    words: some.map(({ text }) => text).join(""),
    style,
    pictures: own,
    blocks: () => [{ ...shape, runs: some.flatMap((one) => runsOf(one.text, one.style)) }],
  });
  const at = pieces.findIndex(({ text }) => text === "\n");
  const opening = paragraphOf(pieces.slice(0, at), []);
  return at > 0 && opensDay(opening.words)
    ? [opening, paragraphOf(pieces.slice(at + 1), pictures)]
    : [paragraphOf(pieces, pictures)];
}

function tableOf(element: XmlElement, parts: Parts): Paragraph {
  const named = (parent: XmlElement, name: string): XmlElement[] =>
    parent.children.flatMap((child) =>
      child.name === name ? child : /^w:sdt/.test(child.name) ? named(child, name) : [],
    );
  const rows = named(element, "w:tr").map((row) => named(row, "w:tc").map((cell) => contentOf(cell, parts)));
  const runsIn = ({ pieces }: { pieces: Piece[] }): ReturnType<typeof runsOf> =>
    pieces.flatMap(({ text, style }) => runsOf(text.replaceAll("\n", " "), style));
  return {
    // The bar keeps a table of one date from opening a day.
    words: rows
      .flat()
      .map(({ pieces }) => `| ${pieces.map(({ text }) => text).join("")}`)
      .join(""),
    style: "",
    pictures: rows.flat().flatMap(({ pictures }) => pictures),
    blocks: () => [{ ...PARAGRAPH, rows: rows.map((row) => row.map(runsIn)) }],
  };
}

function contentOf(whole: XmlElement, parts: Parts): { pieces: Piece[]; pictures: string[] } {
  const [pieces, pictures] = [[] as Piece[], [] as string[]];
  function walk({ name, attributes, children, text }: XmlElement, around: Style): void {
    if (UNSEEN.test(name)) return;
    const address = parts.addresses.get(attributes["r:embed"] ?? attributes["r:id"] ?? "");
    const style =
      name === "w:r"
        ? styleOf(children, around)
        : name === "w:hyperlink"
          ? { ...around, link: address }
          : around;
    const sign = name === "w:t" ? text : SIGNS[name];
    if (sign) pieces.push({ text: sign, style });
    if (address && /^(a:blip|v:imagedata)$/.test(name)) pictures.push(address);

    const noteId = `${name.replace(/Reference$/, "")} ${attributes["w:id"] ?? ""}`;
    const note = name.endsWith("noteReference") ? parts.notes.get(noteId) : undefined;
    if (note) {
      parts.notes.delete(noteId);
      const words = contentOf(note, { ...parts, notes: new Map() }).pieces.map((one) => one.text);
      pieces.push({ text: ` (${words.join("").trim()})`, style: {} });
    }
    for (const child of children) walk(child, style);
    if (name === "w:p") pieces.push({ text: "\n", style: {} });
  }
  for (const child of whole.children) walk(child, {});
  return { pieces, pictures };
}

function styleOf(children: XmlElement[], { link }: Style): Style {
  const properties = children.find(({ name }) => name === "w:rPr");
  const has = (name: string): boolean =>
    Boolean(childOf(properties, name)) && !/^(0|false|none|off)$/.test(valueIn(properties, name) ?? "");
  return {
    link,
    bold: has("w:b"),
    italic: has("w:i"),
    strike: has("w:strike"),
    highlight: has("w:highlight"),
  };
}

function valueIn(element: XmlElement | undefined, name: string): string | undefined {
  return childOf(element, name)?.attributes["w:val"];
}

async function partsOf(file: TextFile, source: Source): Promise<Parts> {
  async function* elementsOf(path: string, ...names: string[]): AsyncGenerator<XmlElement> {
    const part = source.beside(path, file);
    checkRecordSize(part?.size ?? 0);
    if (part) for await (const [element] of xmlElements(await part.asText(), ...names)) yield element;
  }
  const parts: Parts = { addresses: new Map(), headings: new Map(), numbered: new Set(), notes: new Map() };
  for await (const { attributes } of elementsOf("_rels/document.xml.rels", "Relationship"))
    parts.addresses.set(
      attributes.Id ?? "",
      attributes.Target?.replace(/^\/(word\/)?/, (_, own?: string) => (own ? "" : "../")) ?? "",
    );
  // A style's id is in the language of its Word, and its name in English.
  for await (const style of elementsOf("styles.xml", "w:style")) {
    const level = /^heading ([1-6])$/i.exec(valueIn(style, "w:name") ?? "")?.[1];
    if (level) parts.headings.set(style.attributes["w:styleId"] ?? "", Number(level));
  }
  const counting = new Set<string | undefined>();
  for await (const list of elementsOf("numbering.xml", "w:abstractNum", "w:num")) {
    if (list.name === "w:num" && counting.has(valueIn(list, "w:abstractNumId")))
      parts.numbered.add(list.attributes["w:numId"] ?? "");
    else if ((valueIn(childOf(list, "w:lvl"), "w:numFmt") ?? "bullet") !== "bullet")
      counting.add(list.attributes["w:abstractNumId"]);
  }
  for (const kind of ["footnote", "endnote"])
    for await (const note of elementsOf(`${kind}s.xml`, `w:${kind}`))
      parts.notes.set(`w:${kind} ${note.attributes["w:id"] ?? ""}`, note);
  return parts;
}
