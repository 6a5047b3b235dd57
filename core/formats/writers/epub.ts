import { escapeXml } from "./book-html";
import type { BoundBook, Chapter } from "./bound-book";

/** In pixels, the longer side. */
export const BOOK_PHOTO_EDGE = 1600;
const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';

const CONTAINER = `${XML}<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="book/package.opf" media-type="application/oebps-package+xml"/></rootfiles>
</container>`;

const STYLE = `h1, h2, .title { text-align: center; }
h1 { margin: 30% 0 1em; font-weight: normal; }
h2 { margin: 2em 0; font-style: italic; font-weight: normal; }
header { margin: 2em 0 0.75em; page-break-after: avoid; }
h3, header p { margin: 0; }
header p { font-size: 0.8em; }
img { display: block; max-width: 100%; margin: 1em auto; }
img + small { display: block; margin-bottom: 1em; text-align: center; }
pre { white-space: pre-wrap; }
nav ol { list-style: none; }
`;

/** An EPUB 3. Only the first part has a fixed place, so the lists of what it holds come last. */
export async function* epubParts<Bytes>(
  boundBook: BoundBook,
  chaptersWith: (sourceOf: (photoId: string) => string) => AsyncIterable<Chapter>,
  jpegOf: (photoId: string) => Promise<Bytes | undefined>,
): AsyncGenerator<[name: string, content: string | Bytes]> {
  const [title, author] = [escapeXml(boundBook.title), escapeXml(boundBook.author)];
  yield ["mimetype", "application/epub+zip"];
  yield ["META-INF/container.xml", CONTAINER];
  yield ["book/style.css", STYLE];
  yield [
    "book/title.xhtml",
    page(title, `<div class="title"><h1>${title}</h1><p>${author}</p><p>${boundBook.span}</p></div>`),
  ];

  const [photos, chapters] = [new Set<string>(), [] as { month: string; title?: string }[]];
  for await (const { markup, ...chapter } of chaptersWith((id) => (photos.add(id), `photos/${id}.jpg`))) {
    chapters.push(chapter);
    yield [`book/${chapter.month}.xhtml`, page(chapter.title ?? title, markup)];
  }
  for (const id of photos) {
    const jpeg = await jpegOf(id);
    if (jpeg) yield [`book/photos/${id}.jpg`, jpeg];
    else photos.delete(id);
  }

  const links = chapters.flatMap(({ month, title }) =>
    title ? `<li><a href="${month}.xhtml">${title}</a></li>` : [],
  );
  yield [
    "book/contents.xhtml",
    page("Contents", `<nav epub:type="toc"><h2>Contents</h2><ol>\n${links.join("\n")}\n</ol></nav>`),
  ];
  const pages = ["title", "contents", ...chapters.map(({ month }) => month)];
  yield [
    "book/package.opf",
    `${XML}<package version="3.0" unique-identifier="id" xmlns="http://www.idpf.org/2007/opf">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:identifier id="id">urn:uuid:${crypto.randomUUID()}</dc:identifier>
<dc:title>${title || "Diary"}</dc:title>${author && `<dc:creator>${author}</dc:creator>`}
<dc:language>und</dc:language>
<meta property="dcterms:modified">${new Date().toISOString().slice(0, 19)}Z</meta>
</metadata>
<manifest>
<item id="style" href="style.css" media-type="text/css"/>
${pages.map((name) => `<item id="page-${name}" href="${name}.xhtml" media-type="application/xhtml+xml"${name === "contents" ? ' properties="nav"' : ""}/>`).join("\n")}
${[...photos].map((id) => `<item id="photo-${id}" href="photos/${id}.jpg" media-type="image/jpeg"/>`).join("\n")}
</manifest>
<spine>${pages.map((name) => `<itemref idref="page-${name}"/>`).join("")}</spine>
</package>`,
  ];
}

function page(title: string, body: string): string {
  return `${XML}<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops">
<head><title>${title || "Diary"}</title><link rel="stylesheet" href="style.css"/></head>
<body>
${body}</body>
</html>`;
}
