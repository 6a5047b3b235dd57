// Input that is within every limit and costs as much as it can: deep, wide, repeated and unclosed.
import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { EPUB, xhtml, zipOf } from "./epub";
import { tarOf } from "./tar";
import { paragraph, wordFiles } from "./word";

const fill = (unit, size) => unit.repeat(Math.max(1, Math.floor(size / unit.length)));
const numbered = (unit, size) =>
  Array.from({ length: Math.floor(size / unit(1000).length) }, (_, index) => unit(index)).join("");
const nested = (open, close, size) => {
  const depth = Math.floor(size / (open.length + close.length));
  return `${open.repeat(depth)}x${close.repeat(depth)}`;
};

/** Each of a language's marks repeated, each pair nested, and some mixtures drawn from a fixed seed. */
function shapesOf({ marks, pairs = [], more = {} }, mixtures) {
  const mixed =
    marks.length === 0
      ? []
      : fc.sample(fc.array(fc.constantFrom(...marks), { minLength: 2, maxLength: 4 }), {
          seed: 1660,
          numRuns: mixtures,
        });
  return Object.entries({
    ...Object.fromEntries(
      [...marks, ...mixed.map((units) => units.join(""))].map((unit) => [
        `repeated ${JSON.stringify(unit)}`,
        (size) => `x${fill(unit, size)}x`,
      ]),
    ),
    ...Object.fromEntries(
      pairs.map(([open, close]) => [`nested ${JSON.stringify(open)}`, (size) => nested(open, close, size)]),
    ),
    ...more,
  });
}

const PADDED_TABLE = `${"|a".repeat(256)}|\n${"|-".repeat(256)}|\n${"|a\n".repeat(256)}\n`;

const MARKDOWN = {
  marks: [
    "\n- a",
    "![",
    "![[",
    "[a](",
    "](",
    "[a]",
    "*a ",
    "`a``",
    "\n> ",
    "\n",
    " ",
    "\t",
    "\\",
    "<",
    "&a",
    "#a ",
    "#",
    "a-",
    "a@",
    "a.bc ",
    "http://a",
    "|",
    "\n[a]: b",
    "\n```",
    "\n# 1",
    "~~a",
    "e\u0301",
    "\u0301",
    "雪",
    "\n---",
  ],
  pairs: [
    ["[", "](a)"],
    ["![", "](a)"],
    ["*a ", " a*"],
    ["> ", ""],
    ["- ", ""],
    ["(", ")"],
  ],
  more: {
    "tables with short rows": (size) => fill(PADDED_TABLE, size),
    "a long address, referred to often": (size) =>
      `[a]: http://a.example/${"b".repeat(size / 2)}\n\n${fill("[a] ", size / 2)}`,
    "many tags": (size) => numbered((index) => `#t${index} `, size),
    "many links to books": (size) =>
      numbered((index) => `/books/00000000-0000-4000-8000-${String(index).padStart(12, "0")} `, size),
    "many missing pictures": (size) => numbered((index) => `![](${index}.png) `, size),
    "wide front matter": (size) => `---\n${numbered((index) => `k${index}: v\n`, size)}---\nx`,
    "deep front matter": (size) => `---\na: ${nested("[", "]", size)}\n---\nx`,
    "front matter of aliases": (size) =>
      `---\na0: &a0 [x]\n${numbered((n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`, size)}---\nx`,
  },
};

const HTML = {
  marks: [
    "<div>",
    "<p>a",
    "<b>a</b>",
    "</b>",
    "<br/>",
    "<",
    "<a ",
    " ",
    "&nbsp;",
    "![",
    "<!--",
    "<en-media ",
    "<en-crypt>",
    "<en-note ",
    "<h1>a</h1>",
    "<pre>`</pre>",
    "<img src='a'/>",
    "<div></div>",
    "<tr><td>",
  ],
  pairs: [
    ["<blockquote>", "</blockquote>"],
    ["<ul><li>", "</li></ul>"],
    ["<table><tr><td>", "</td></tr></table>"],
  ],
  more: {
    "a long table": (size) => `<table>${fill("<tr><td>a</td><td>b</td></tr>", size)}</table>`,
    "a wide table": (size) => `<table><tr>${fill("<td>a</td>", size)}</tr></table>`,
    "a long list": (size) => `<ol>${fill("<li>a</li>", size)}</ol>`,
    "tables in tables": (size) => fill(nested("<table><tr><td>", "</td></tr></table>", 700), size),
    "quotations in quotations": (size) => `${"<blockquote>".repeat(90)}${fill("a<br/>", size)}`,
    "many attributes": (size) => `<p ${numbered((index) => `a${index}="b" `, size)}>a</p>`,
  },
};

const XML = {
  marks: [
    "<a>",
    "</a>",
    "<a/>",
    "<tag>a</tag>",
    "<resource><data>YQ==</data></resource>",
    "&amp;",
    "<![CDATA[",
    "<task><title>a</title></task>",
    "<creator>a</creator>",
    "<navPoint>",
    " ",
  ],
  pairs: [["<title>", "</title>"]],
};

const CSV = {
  marks: [",", '"', '""', " ", "\n", "\nx", ",a b c d e", "|a", "<b>", "<b> ", "1", ",2020-01-01"],
  more: { "many rows": (size) => fill("a\n2020-01-01,good,,", size) },
};

const JSON_VALUES = {
  marks: ["[", "0,", '{"a":'],
  pairs: [["[", "]"]],
  more: {
    "many tags": (size) => `[${numbered((index) => `"t${index}",`, size)}"a"]`,
    "many photos": (size) => `[${numbered((index) => `{"identifier":"p${index}"},`, size)}{}]`,
  },
};

/** What the apps' own marks add to a text. */
const MARKS_OF_APPS = {
  marks: [
    "//a ",
    "--a ",
    "= a",
    '[""a',
    "[a ",
    "#a b",
    "#[[",
    "^^",
    "\na:: b",
    "\n:LOGBOOK:",
    "\n-",
    "\n\tA:\tb",
    "\na: b",
    "](:/",
    "<img ",
    "/attachments/",
    "[assets/",
    "\n1 May 2020\n",
    "\n1 May",
    "\n2020\n",
    "\n***",
    "((",
    "[caption",
    "\n",
    " ",
    "=",
  ],
};

const APPLE = {
  marks: [
    '<div class="assetType_photo"><img src="../Resources/a">',
    '<div id="a" class="assetType_map">a',
    "<div ",
    "span.s1 {",
    '<span class="s1">',
    "<div class='title'",
    "<",
    "<div>",
  ],
};

const WORD = {
  marks: [
    "<w:r><w:t>a </w:t></w:r>",
    "<w:r><w:rPr><w:b/></w:rPr><w:t>*a</w:t></w:r>",
    "<w:r><w:rPr><w:i/></w:rPr><w:t>a</w:t></w:r><w:r><w:t>_</w:t></w:r>",
    "<w:br/>",
    "</w:p><w:p>",
    '</w:p><w:p><w:pPr><w:numPr><w:ilvl w:val="99999"/><w:numId w:val="1"/></w:numPr></w:pPr><w:t>a</w:t>',
    "<w:t>1 May 2020</w:t></w:p><w:p>",
    '<w:hyperlink r:id="l"><w:r><w:t>a</w:t></w:r></w:hyperlink><w:t>b</w:t>',
    "<w:r>",
  ],
  pairs: [["<w:tbl><w:tr><w:tc>", "</w:tc></w:tr></w:tbl>"]],
  more: {
    "a wide row above many": (size) =>
      `</w:p><w:tbl><w:tr>${fill("<w:tc/>", size / 2)}</w:tr>${fill("<w:tr><w:tc/></w:tr>", size / 2)}</w:tbl><w:p>`,
  },
};

const listOf = (item) => (size) => `${fill(`${JSON.stringify(item)},`, size)}{}`;

/** Each is the inside of a list: of a Quill delta's insertions, or of a Lexical node's children. */
const RICH_TEXT = {
  marks: [],
  more: {
    "many formats": listOf({ insert: "*a", text: "*a", type: "text", format: 3, attributes: { bold: true } }),
    "many items": listOf({ insert: "a\n", type: "listitem", attributes: { list: "bullet", indent: 1e9 } }),
    "many lines of code": listOf({ insert: "a\n", type: "code", attributes: { "code-block": true } }),
    "many lines with one link": (size) =>
      JSON.stringify({
        insert: fill("a\n", size / 2),
        text: fill("a\n", size / 2),
        type: "link",
        url: `http://a.example/${"b".repeat(1500)}`,
        attributes: { link: `http://a.example/${"b".repeat(1500)}` },
      }),
    "deep quotations": (size) => nested('{"type":"quote","children":[', "]}", size).replace("x", ""),
  },
};

const filesOf = (count, file) =>
  Object.fromEntries(Array.from({ length: Math.ceil(count) }, (_, index) => file(index)));

const ZIP = {
  marks: [],
  more: {
    "many files of one name": (size) =>
      filesOf(size / 800, (n) => [`${n}/2020-01-01.md`, `![](../${n}/none/2020-01-01.png) ${n}`]),
    "many unused files": (size) => ({
      "2020-01-01.md": "a",
      ...filesOf(size / 100, (n) => [`${n}.png`, "a"]),
    }),
    "deep folders": (size) =>
      filesOf(size / 4000, (n) => [`${"a/".repeat(1000)}2020-01-01 ${n}.md`, "![](b.png)"]),
    "long names": (size) =>
      filesOf(Math.ceil(size / 30_000), (n) => [`2020-01-01 a${" ".repeat(15_000)}${n}.md`, "a"]),
  },
};

const enex = (inside) => `<en-export><note><created>20200101T100000Z</created>${inside}</note></en-export>`;
const dayOne = (fields) => `{"metadata":{},"entries":[{"creationDate":"2020-01-01T10:00:00Z",${fields}}]}`;

const MOMENT = "2020-01-01T10:00:00Z";
const ID = "a".repeat(32);
const json = JSON.stringify;
const journiv = (fields) => `{"export_version":"1","moments":[{"logged_at_utc":"${MOMENT}",${fields}}]}`;
const standardNote = (text) =>
  json({ items: [{ content_type: "Note", created_at: MOMENT, content: { text } }] });
const applePage = (html) => `<div class="pageContainer"><div class="pageHeader">1 May 2020</div>${html}`;
const wordpress = (inside) =>
  `<rss xmlns:wp="http://wordpress.org/export/1.2/"><item><wp:post_type>post</wp:post_type><wp:post_date>2020-01-01</wp:post_date>${inside}</item></rss>`;

/** Those that hold a text in their own way. */
const APPS = {
  "a long text": (text) => `1 May 2020\n${text}`,
  "Day One's plain text": (text) => `\tDate:\t1 May 2020\n${text}`,
  Logseq: (text) => zipOf({ "2020_01_01.md": `- ${text}` }),
  RedNotebook: (text) => zipOf({ "2020-01.txt": `1: {text: ${json(text)}}` }),
  Notion: (text) => zipOf({ [`a ${ID}.md`]: `# 2020-01-01\n\n${text}` }),
  Bear: (text) =>
    zipOf({ "info.json": json({ "net.shinyfrog.bear": { creationDate: MOMENT } }), "text.md": text }),
  Memos: (text) =>
    zipOf({
      "memos/a.json": json({ uid: "a", createTime: MOMENT, contentPath: "a.md" }),
      "memos/a.md": text,
    }),
  Joplin: (text) => tarOf({ [`${ID}.md`]: `a\n\n${text}\n\ncreated_time: ${MOMENT}\ntype_: 1` }),
  Simplenote: (content) => json({ activeNotes: [{ creationDate: MOMENT, content }] }),
  "Mini Diary": (text) =>
    json({ metadata: { application: "Mini Diary" }, entries: { "2020-01-01": { text } } }),
  // A file is known as a Kindle's by a whole clipping in its opening. With none, a long one would go to another reader.
  "a Kindle's clipping": (text) =>
    `T (A)\n- Note | 1 May 2020\n\na\n==========\nT (A)\n- Your Highlight | 1 May 2020\n\n${text}\n==========\n`,
  "a Kindle's heading": (text) => `T (A)\n- Note | 1 May 2020\n\na\n==========\n${text}\n- ${text}\n\na`,
  KOReader: (text) => `# T\n##### A\n### Page 1 @ 1 May 2020\n${text}`,
  "a review on Goodreads": (text) =>
    `Title,Exclusive Shelf,My Review\nT,read,"${text.replaceAll('"', '""')}"`,
  "a WordPress post's lines": (text) => wordpress(`<content:encoded><![CDATA[${text}]]></content:encoded>`),
};

/** Those that have lists of their own in JSON. */
const LISTS = {
  "Google Keep": (list) => `{"createdTimestampUsec":1,"labels":${list},"listContent":${list}}`,
  Journiv: (list) => journiv(`"tags":${list},"media":${list}`),
  DailyTxT: (list) => zipOf({ "2020/01.json": `{"days":[{"day":1,"tags":${list},"files":${list}}]}` }),
  "Daylio's backup": (list) =>
    Buffer.from(
      `{"tags":${list},"dayEntries":[{"year":2020,"month":0,"day":1,"hour":1,"minute":1,"tags":${list},"assets":${list}}]}`,
    ).toString("base64"),
};

/** Where each language can stand: `use` is what the result is sent as. */
const READERS = [
  ["entry", "an entry", MARKDOWN, (text) => text],
  ["book", "a text", MARKDOWN, (text) => text],
  ["book", "an EPUB's chapter", HTML, (html) => zipOf({ ...EPUB, "book/text/z.xhtml": xhtml(html) })],
  [
    "book",
    "an EPUB's package",
    XML,
    (xml) => zipOf({ ...EPUB, "book/package.opf": EPUB["book/package.opf"].replace("</package>", xml) }),
  ],
  ["import", "a note", MARKDOWN, (text) => zipOf({ "2020-01-01.md": text })],
  ["import", "a file of days", MARKDOWN, (text) => `# 2020-01-01\n${text}`],
  ["import", "jrnl", MARKDOWN, (text) => `[2020-01-01 10:00] ${text}`],
  ["import", "Day One's text", MARKDOWN, (text) => dayOne(`"text":${JSON.stringify(text)}`)],
  [
    "import",
    "Day One's lists",
    JSON_VALUES,
    (json) => dayOne(`"text":"a","tags":${json.replace(/^x/, "[")},"photos":${json}`),
  ],
  ["import", "Journey", HTML, (text) => JSON.stringify({ date_journal: 1e12, type: "html", text })],
  [
    "import",
    "an Evernote note",
    HTML,
    (html) => enex(`<content><![CDATA[<en-note>${html}</en-note>]]></content>`),
  ],
  ["import", "an Evernote file", XML, enex],
  ["import", "Daylio", CSV, (text) => `full_date,mood,activities,note\n2020-01-01,good,,${text}`],
  ["import", "a CSV's row", CSV, (text) => `date,time,text\n2020-01-01,${text}`],
  ["import", "a CSV's heading", CSV, (text) => `date,text,${text}\n2020-01-01,a,${text}`],
  ["import", "a ZIP", ZIP, zipOf],
  ["import", "a ZIP in a ZIP", ZIP, async (files) => zipOf({ "a.zip": await zipOf(files) })],
  ["import", "a tgz", ZIP, (files) => gzipSync(tarOf(files), { level: 0 })],
  ...Object.entries(APPS).map(([name, wrap]) => ["import", name, MARKS_OF_APPS, wrap]),
  ...Object.entries(LISTS).map(([name, wrap]) => [
    "import",
    `${name}'s lists`,
    JSON_VALUES,
    (list) => wrap(list.replace(/^x/, "[")),
  ]),
  ["import", "Apple Journal", APPLE, applePage],
  ["import", "Diarium", HTML, (html) => json([{ date: "2020-01-01", heading: "", html }])],
  [
    "import",
    "a WordPress post",
    HTML,
    (html) => wordpress(`<content:encoded><![CDATA[${html}]]></content:encoded>`),
  ],
  ["import", "a WordPress file", XML, wordpress],
  [
    "import",
    "Diaro",
    XML,
    (xml) => `<data><table name="diaro_entries"><r><date>1</date>${xml}</r></table></data>`,
  ],
  [
    "import",
    "Day One Classic",
    XML,
    (xml) => `<plist><dict><key>Creation Date</key><date>${MOMENT}</date>${xml}</dict></plist>`,
  ],
  [
    "import",
    "Word",
    WORD,
    (xml) =>
      tarOf(
        wordFiles(`${paragraph("1 May 2020")}<w:p>${xml}</w:p>`, {
          "word/_rels/document.xml.rels": `<Relationship Id="l" Target="http://a.example/${"b".repeat(1500)}"/>`,
        }),
      ),
  ],
  ["import", "a Quill delta", RICH_TEXT, (ops) => journiv(`"content_delta":{"ops":[${ops}]}`)],
  [
    "import",
    "a Lexical tree",
    RICH_TEXT,
    (nodes) => standardNote(`{"root":{"type":"root","children":[${nodes}]}}`),
  ],
];

/** Each `make(size)` gives about so many bytes. */
export function awkwardInputs(mixtures = 4) {
  return READERS.flatMap(([use, reader, language, wrap]) =>
    shapesOf(language, mixtures).map(([shape, make]) => ({
      use,
      name: `${reader}: ${shape}`,
      make: async (size) => Buffer.from(await wrap(make(size))),
    })),
  );
}

/** The same three lines for each of so many days. */
export function habitLog(days) {
  return "- [x] Walk a mile\n- [ ] Read\n- [x] Water it\n\n".repeat(days);
}
