import type { Archive } from "@/core/formats/files/archive";
import { decodeText } from "@/core/formats/files/decode-text";
import { Unreadable } from "@/core/formats/files/unreadable";
import { DEEPEST, isTooDeep } from "@/core/formats/parsing/nesting";
import { DomUtils, parseDocument } from "htmlparser2";
import path from "node:path/posix";
import { unescape } from "node:querystring";

type Element = ReturnType<typeof DomUtils.findAll>[number];

/** Chapter titles by the id that they point at, which is empty for the top of the document. */
export type Titles = Map<string, string>;

export interface EpubPackage {
  title?: string;
  author?: string;
  /** The documents in reading order. */
  spine: string[];
  chapters: Map<string, Titles>;
  cover?: string;
  styleSheets: string[];
}

const CONTAINER = "META-INF/container.xml";
const XML_MEGABYTES = 5;

/** These only scramble embedded fonts, and lock nothing. */
const FONT_OBFUSCATION = ["http://www.idpf.org/2008/embedding", "http://ns.adobe.com/pdf/enc#RC"];

export async function readPackage(archive: Archive): Promise<EpubPackage> {
  // Zipped again by hand, an EPUB often gains a folder around it.
  const container = archive.names.find((name) => name === CONTAINER || name.endsWith(`/${CONTAINER}`));
  if (!container) throw new Unreadable("is a ZIP archive or an Office document, not an EPUB");
  const root = container.slice(0, -CONTAINER.length);
  await refuseIfLocked(archive, `${root}META-INF/encryption.xml`);

  const packageName =
    root + (named(await readXml(archive, container), "rootfile")[0]?.attribs["full-path"] ?? "");
  const elements = await readXml(archive, packageName);
  const items = named(elements, "item").map(({ attribs }) => ({
    id: attribs.id,
    name: resolve(packageName, attribs.href).name,
    type: attribs["media-type"] ?? "",
    isNav: /\bnav\b/.test(attribs.properties ?? ""),
    isCover: /\bcover-image\b/.test(attribs.properties ?? ""),
  }));
  const itemsById = new Map(items.map((item) => [item.id, item]));
  const spine = named(elements, "itemref").map(({ attribs }) => itemsById.get(attribs.idref));
  if (spine.includes(undefined)) throw new Unreadable("is damaged: a part that it lists is missing");
  const contents = items.find(({ isNav }) => isNav) ?? items.find(({ type }) => type.includes("dtbncx"));
  const coverId = named(elements, "meta").find(({ attribs }) => attribs.name === "cover")?.attribs.content;

  return {
    cover: (items.find(({ isCover }) => isCover) ?? (coverId ? itemsById.get(coverId) : undefined))?.name,
    styleSheets: items.flatMap(({ name, type }) => (type === "text/css" ? name : [])),
    title: named(elements, "title").map(textIn)[0],
    author: authorsIn(elements).join(" & ") || undefined,
    spine: spine.flatMap((item) =>
      item && !item.isNav && !item.type.startsWith("image/") ? [item.name] : [],
    ),
    chapters:
      contents && archive.sizeOf(contents.name) > 0
        ? await readContents(archive, contents.name)
        : new Map<string, Titles>(),
  };
}

export async function readMarkup(archive: Archive, name: string, megabytes: number): Promise<string> {
  if (archive.sizeOf(name) > megabytes * 2 ** 20)
    throw new Unreadable(`has a part of over ${megabytes} MB`, true);
  const bytes = await archive.read(name);
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    throw new Unreadable("has a part that cannot be read as text. It is damaged, or locked with DRM");
  }
}

async function refuseIfLocked(archive: Archive, name: string): Promise<void> {
  if (!archive.names.includes(name)) return;
  const isLock = (data: Element): boolean =>
    !FONT_OBFUSCATION.includes(named(within(data), "EncryptionMethod")[0]?.attribs.Algorithm ?? "");
  if (named(await readXml(archive, name), "EncryptedData").some(isLock)) {
    throw new Unreadable("is locked with DRM, so its text cannot be read");
  }
}

/** From EPUB 3's navigation document, or EPUB 2's NCX. */
async function readContents(archive: Archive, name: string): Promise<Map<string, Titles>> {
  const elements = await readXml(archive, name);
  const navs = named(elements, "nav");
  const nav = navs.find(({ attribs }) => /\btoc\b/.test(attribs["epub:type"] ?? "")) ?? navs[0];
  const links = nav
    ? named(within(nav), "a").map((link) => ({ label: link, href: link.attribs.href }))
    : named(elements, "navPoint").map(({ children }) => {
        const parts = children.filter(DomUtils.isTag);
        return { label: named(parts, "navLabel")[0], href: named(parts, "content")[0]?.attribs.src };
      });

  const chapters = new Map<string, Titles>();
  for (const { label, href } of links) {
    const target = resolve(name, href);
    const titles = chapters.get(target.name) ?? new Map<string, string>();
    if (label && textIn(label)) chapters.set(target.name, titles.set(target.id, textIn(label)));
  }
  return chapters;
}

function authorsIn(elements: Element[]): string[] {
  const refinedRoles = new Map(
    named(elements, "meta")
      .filter(({ attribs }) => attribs.property === "role")
      .map((meta) => [meta.attribs.refines, textIn(meta)]),
  );
  const creators = named(elements, "creator");
  const authors = creators.filter(
    ({ attribs }) => (attribs["opf:role"] ?? refinedRoles.get(`#${attribs.id ?? ""}`) ?? "aut") === "aut",
  );
  return (authors.length > 0 ? authors : creators).map(textIn).filter(Boolean);
}

/** All of a document's elements. The parser knows no DTD, so it never loads or expands an entity. */
async function readXml(archive: Archive, name: string): Promise<Element[]> {
  const xml = await readMarkup(archive, name, XML_MEGABYTES);
  if (isTooDeep(xml, { xmlMode: true }))
    throw new Unreadable(`is damaged: its contents are nested more than ${DEEPEST} deep`);
  return within(parseDocument(xml, { xmlMode: true }));
}

function within(parent: Pick<Element, "children">): Element[] {
  return DomUtils.findAll(() => true, parent.children);
}

/** Whatever their namespace's prefix. */
function named(elements: Element[], name: string): Element[] {
  return elements.filter((element) => element.name.split(":").at(-1) === name);
}

function textIn(element: Element): string {
  return DomUtils.textContent(element)
    .replace(/(\s|&nbsp;)+/g, " ")
    .trim();
}

/** The name is only ever looked up among the archive's own. */
export function resolve(from: string, href = ""): { name: string; id: string } {
  const [file = "", id = ""] = href.split("#").map((part) => unescape(part));
  return { name: file ? path.join(path.dirname(from), file).normalize() : from, id };
}
