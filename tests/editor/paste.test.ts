import fc from "fast-check";
import { expect, test } from "vitest";
import { pasted } from "@/browser/editor/paste";
import { pastedFromHtml } from "@/core/markdown/editing/from-html";
import { readMarkdown } from "@/core/markdown/text-and-tags";
import { escapeHtml } from "@/core/text/plain";
import { CLIPBOARDS, PASTED } from "../support/clipboards";
import { editorWith } from "../support/editor";

const markdownOf = (html) => pastedFromHtml(html, "https://diary.example").markdown;
const ID = "00000000-0000-4000-8000-000000000000";

test.each(Object.keys(CLIPBOARDS))("what is copied from %s keeps its structure", (program) => {
  expect(markdownOf(CLIPBOARDS[program])).toBe(PASTED);
});

test.each([
  ['<img src="https://example.com/a.png" alt="A cat">', "[A cat](https://example.com/a.png)"],
  ['<a href="javascript:alert(1)"><b>x</b></a>', "**x**"],
  [`<img src="https://diary.example/api/v1/photos/${ID}" alt="Photo">`, `![](/api/v1/photos/${ID})`],
  ["<b>1. not *a* list</b><br>2. nor this", "**1. not \\*a\\* list**\n2\\. nor this"],
  [
    '<ol><li><input type="checkbox" checked> done</li><li>next<br>line</li></ol>',
    "1. [x] done\n2. next\n   line",
  ],
  ["<pre><code>a\n  ```\nb</code></pre>", "````\na\n  ```\nb\n````"],
  [
    '<table><tr><td colspan="2">a|b</td></tr><tr><td><ul><li>c<li>d</ul></td><td>e</td></tr></table>',
    "| a\\|b |  |\n| --- | --- |\n| c d | e |",
  ],
  ["<div><span># Markdown from a *code editor*</span></div>", undefined],
  [`${"<div>".repeat(10_000)}<b>deep</b>`, undefined],
])("%.60s becomes %j", (html, markdown) => {
  expect(markdownOf(html)).toBe(markdown);
});

test("pasted words read as they did, whatever signs they have", () => {
  const words = fc
    .array(fc.constantFrom(..."*_~=`[]()<>&#!-+.|\\:1a雪", " ", "&amp;", "http://a.example/"), {
      minLength: 1,
    })
    .map((parts) => parts.join(""));
  const part = fc.tuple(fc.constantFrom("b", "i", "mark", "span", "p", "li", "h1", "blockquote"), words);
  const property = fc.property(fc.array(part), (parts) => {
    const html = parts.map(([name, text]) => `<${name}>${escapeHtml(text)}</${name}>`).join("");
    const markdown = markdownOf(`<p><b>x</b></p>${html}`);
    expect(readMarkdown(markdown).text.replace(/\s/g, ""), markdown).toBe(
      `x${parts.map(([, text]) => text).join("")}`.replace(/\s/g, ""),
    );
  });
  fc.assert(property, { numRuns: 1000 });
});

test.each([
  ["**a‸b**", "c *d*", "**ac *d*b**"],
  ["a‸b", "- c\n- d", "a\n\n- c\n- d\n\nb"],
  ["- a\n- ‸", "- b\n- c", "- a\n- b\n- c"],
  ["**a‸b**", "c\n\nd", "**a**c\n\nd**b**"],
  ["| a‸ |\n| --- |", "b\n\nc|d", "| ab c\\|d |\n| --- |"],
])("into %j, %j makes %j", (text, markdown, expected) => {
  const editor = editorWith(text);
  editor.dispatch(pasted(editor.state, markdown, true));
  expect(editor.text()).toBe(expected);
});
