import fc from "fast-check";
import { expect, test } from "vitest";
import { derive } from "@/core/diary/derive";
import { renderMarkdown } from "@/core/markdown/render";
import { truncate } from "@/core/text/plain";

const paragraph = (html) => `<p dir="auto">${html}</p>\n`;

test.each([
  ["<script>alert(1)</script>", paragraph("&lt;script&gt;alert(1)&lt;/script&gt;")],
  ["<img src=x onerror=alert(1)>", paragraph("&lt;img src=x onerror=alert(1)&gt;")],
  ["[a](JavaScript:alert(1))", paragraph("[a](JavaScript:alert(1))")],
  ["[a](data:image/png;base64,AA)", paragraph("[a](data:image/png;base64,AA)")],
  ["I <3 this & that\nand more", paragraph("I &lt;3 this &amp; that<br>\nand more")],
  ["![a cat](https://example.com/cat.png)", paragraph('<a href="https://example.com/cat.png">a cat</a>')],
  ["مرحبا\n\nHello", paragraph("مرحبا") + paragraph("Hello")],
  ["    Indented\n\n\tprose", paragraph("Indented") + paragraph("prose")],
  ["80cm*30cm*200cm, 2*x*y", paragraph("80cm*30cm*200cm, 2*x*y")],
  ["f*g and h*j, un*believ*able", paragraph("f*g and h*j, un<em>believ</em>able")],
  ["**晴れ。**そして ==this==", paragraph("<strong>晴れ。</strong>そして <mark>this</mark>")],
  ["Yes\n-", paragraph("Yes<br>\n-")],
  ["# Rain", '<h2 dir="auto">Rain</h2>\n'],
])("%j renders safely", (source, html) => {
  expect(renderMarkdown(source)).toBe(html);
});

test("no source yields a tag, an attribute or a link that could run or load anything", () => {
  const pieces = [
    "<",
    ">",
    "![",
    "[",
    "](",
    ")",
    '"',
    "'",
    "`",
    "```",
    "\n",
    "|a|\n|-:|\n",
    " ",
    "\t",
    "&#106;",
    "- [ ] ",
    "==",
    "\\",
  ];
  const payloads = ["javascript:", "avascript:", "script", " onerror=", "img src=", "https://a.example", "x"];
  const sources = fc
    .array(fc.constantFrom(...pieces, ...payloads), { size: "medium" })
    .map((parts) => parts.join(""));
  const harmless =
    /^<\/?(p|br|hr|a|em|strong|s|mark|div|input|span|code|pre|blockquote|[uo]l|li|h[2-6]|table|thead|tbody|t[rhd])( ((dir|href|title|class|start|data-\w+|tabindex|role|aria-label|type)="[^"]*"|data-table|checked|disabled))*>$/;
  const property = fc.property(sources, (source) => {
    const html = renderMarkdown(source);
    for (const [tag] of html.matchAll(/<[^>]*>/g)) expect(tag).toMatch(harmless);
    expect(html).not.toMatch(/href="\s*javascript:/i);
  });
  fc.assert(property, { numRuns: 2000 });
});

test("deep nesting does not overflow the stack", () => {
  expect(renderMarkdown(">".repeat(50_000))).toContain("<blockquote");
});

test("an excerpt is short, well-formed text for any source", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 2000, size: "max" }), (source) => {
      const { excerpt } = derive({ title: "", content: source, mood: null, pickedTags: [] }).columns;
      expect(excerpt.length).toBeLessThanOrEqual(301);
      expect(excerpt.isWellFormed()).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test("truncating never splits a letter", () => {
  expect(truncate("ab👩‍👩‍👧cd", 6)).toBe("ab…");
});
