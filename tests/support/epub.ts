import { buffer } from "node:stream/consumers";
import yazl from "yazl";
import { picture } from "./pictures";

export function zipOf(files) {
  const zip = new yazl.ZipFile();
  for (const [name, content] of Object.entries(files)) if (content) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}

export const xhtml = (body) =>
  `<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"><head><title/><style>p { margin: 0 }</style></head><body>${body}</body></html>`;

/** The files of a small EPUB 3, whose reading order is not that of its file names. */
export const EPUB = {
  mimetype: "application/epub+zip",
  "META-INF/container.xml":
    '<container><rootfiles><rootfile full-path="book/package.opf"/></rootfiles></container>',
  "book/package.opf": `<package xmlns:dc="http://purl.org/dc/elements/1.1/">
    <metadata>
      <dc:title>Tides &amp; Weather</dc:title>
      <dc:creator>A Lighthouse Keeper</dc:creator>
      <dc:creator id="second">An Engraver</dc:creator><meta refines="#second" property="role">ill</meta>
    </metadata>
    <manifest>
      <item id="nav" href="nav.xhtml" properties="nav" media-type="application/xhtml+xml"/>
      <item id="a" href="text/a%20b.xhtml" media-type="application/xhtml+xml"/>
      <item id="z" href="text/z.xhtml" media-type="application/xhtml+xml"/>
    </manifest>
    <spine><itemref idref="z"/><itemref idref="a"/></spine>
  </package>`,
  "book/nav.xhtml": xhtml(`<nav epub:type="toc"><ol>
    <li><a href="text/z.xhtml">I. Ebb</a></li>
    <li><a href="text/a%20b.xhtml">Flood</a></li>
    <li><a href="text/a%20b.xhtml#calm">Calm</a></li></ol></nav>`),
  "book/text/z.xhtml": xhtml(`<h1>Ebb</h1><p>The water <em>drew</em>
    back<a epub:type="noteref" href="#n">1</a> at&nbsp;dawn.</p><script>alert(1)</script>`),
  "book/text/a b.xhtml": xhtml(
    '<blockquote><p>Over the bar<br/>It comes again</p></blockquote><h2 id="calm">Calm</h2><ol><li><p>Nothing stirred.</p></li></ol>',
  ),
};

/** An EPUB of these documents, named 1.xhtml and so on, with a cover and `gull.png`. */
export async function epubOf(bodies, more = {}) {
  const names = [bodies].flat().map((_, at) => `${at + 1}.xhtml`);
  return zipOf({
    "META-INF/container.xml": EPUB["META-INF/container.xml"],
    "book/package.opf": `<package><manifest>
      <item id="cover" href="gull.png" properties="cover-image" media-type="image/png"/><item id="css" href="a.css" media-type="text/css"/>
      ${more["book/nav.xhtml"] ? '<item id="nav" href="nav.xhtml" properties="nav"/>' : ""}
      ${names.map((name) => `<item id="${name}" href="${name}"/>`).join("")}</manifest>
      <spine>${names.map((name) => `<itemref idref="${name}"/>`).join("")}</spine></package>`,
    "book/gull.png": await picture().png().toBuffer(),
    ...Object.fromEntries([bodies].flat().map((body, at) => [`book/${names[at]}`, xhtml(body)])),
    ...more,
  });
}
