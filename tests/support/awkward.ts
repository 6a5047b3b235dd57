// Input that is within every limit and costs as much as it can: deep, wide, repeated and unclosed.
import fc from "fast-check";
import { EPUB, xhtml, zipOf } from "./epub";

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
