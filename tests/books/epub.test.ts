import { readBookFile } from "@/domain/books/file-formats";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { EPUB, xhtml, zipOf } from "../support/epub";

const TEXT =
  "# I. Ebb\n\nThe water drew back[1] at\u00a0dawn.\n\n# Flood\n\n> Over the bar\n> It comes again\n\n# Calm\n\n1. Nothing stirred.\n";

const read = async (changes = {}) => readBookFile(await zipOf({ ...EPUB, ...changes }));
const encryption = (algorithm) => ({
  "META-INF/encryption.xml": `<encryption><e:EncryptedData><e:EncryptionMethod Algorithm="${algorithm}"/></e:EncryptedData></encryption>`,
});

test("an EPUB gives its title, its author and its chapters in reading order", async () => {
  expect((await read()).value).toMatchObject({
    title: "Tides & Weather",
    author: "A Lighthouse Keeper",
    text: TEXT,
  });
});

test("EPUB 2's contents give the same", async () => {
  const point = (label, src) =>
    `<navPoint><navLabel><text>${label}</text></navLabel><content src="text/${src}"/></navPoint>`;
  const { value } = await read({
    "book/package.opf": EPUB["book/package.opf"].replace(
      /href="nav.xhtml"[^>]*>/,
      'href="toc.ncx" media-type="application/x-dtbncx+xml"/>',
    ),
    "book/toc.ncx": `<ncx>${point("I. Ebb", "z.xhtml")}${point("Flood", "a%20b.xhtml")}${point("Calm", "a%20b.xhtml#calm")}</ncx>`,
  });
  expect(value.text).toBe(TEXT);
});

test("with no contents, its top headings are the chapters", async () => {
  expect((await read({ "book/nav.xhtml": undefined })).value.text.match(/^# .*/gm)).toEqual([
    "# Ebb",
    "# Calm",
  ]);
});

test("a folder around it and scrambled fonts make no difference", async () => {
  const wrapped = Object.fromEntries(
    Object.entries(EPUB).map(([name, content]) => [`My book/${name}`, content]),
  );
  expect((await readBookFile(await zipOf(wrapped))).value.text).toBe(TEXT);
  expect((await read(encryption("http://www.idpf.org/2008/embedding"))).value.text).toBe(TEXT);
});

test("entities are never loaded or expanded", async () => {
  const doctype = '<!DOCTYPE package [<!ENTITY more "expanded">]>';
  const { value } = await read({
    "book/package.opf": doctype + EPUB["book/package.opf"].replace("Weather", "&more;"),
  });
  expect(value.title).toBe("Tides & &more;");
});

test.each([
  ["DRM", encryption("http://www.w3.org/2001/04/xmlenc#aes128-cbc"), "is locked with DRM"],
  ["no container", { "META-INF/container.xml": undefined }, "not an EPUB"],
  ["a missing chapter", { "book/text/z.xhtml": undefined }, "a part that it lists is missing"],
  [
    "only pictures",
    { "book/nav.xhtml": undefined, "book/text/z.xhtml": xhtml("<img/>"), "book/text/a b.xhtml": xhtml("") },
    "has no text",
  ],
])("one with %s is refused by its cause", async (_name, changes, cause) => {
  expect((await read(changes)).fields.file).toEqual([expect.stringContaining(cause)]);
});

test("one that would unpack past the limit is refused before it is unpacked", async () => {
  const result = await read({
    "book/package.opf": EPUB["book/package.opf"].replace(
      '<itemref idref="z"/>',
      '<itemref idref="z"/>'.repeat(300),
    ),
    "book/text/z.xhtml": " ".repeat(2 ** 20),
  });
  expect(result).toMatchObject({ tooLarge: true, fields: { file: ["should unpack to at most 200 MB"] } });
});

test("one that is cut short or has a byte changed is refused or read rightly, and never misread", async () => {
  const whole = await zipOf(EPUB);
  const property = fc.asyncProperty(fc.noBias(fc.integer({ min: 4, max: whole.length - 1 })), async (at) => {
    expect((await readBookFile(whole.subarray(0, at))).kind).toBe("invalid");
    const result = await readBookFile(Buffer.from(whole).fill(whole[at] ^ 1, at, at + 1));
    if (result.kind === "ok")
      expect(result.value.text).toMatch(/The water drew back.*It comes again.*Nothing stirred/s);
  });
  await fc.assert(property, { numRuns: 300 });
});

test("words are neither glued, nor lost with a decorated initial, nor taken for a heading", async () => {
  const body = '<p><img alt="T"/>he tide<span style="display: block">goes out</span></p><p># 1 fan</p>';
  expect((await read({ "book/text/z.xhtml": xhtml(body) })).value.text).toContain(
    "The tide\ngoes out\n\n\\# 1 fan",
  );
});

test("a chapter is read in the encoding that it declares, unless it has been saved again as Unicode", async () => {
  const chapter = xhtml("<p>Цапля у реки.</p>").replace("?>", ' encoding="windows-1251"?>');
  for (const saved of [iconv.encode(chapter, "windows-1251"), chapter])
    expect((await readBookFile(await zipOf({ ...EPUB, "book/text/z.xhtml": saved }))).value.text).toContain(
      "Цапля у реки.",
    );
});
