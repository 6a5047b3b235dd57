import fc from "fast-check";
import { expect, test } from "vitest";
import { renderMarkdown } from "@/core/markdown/render";
import { readMarkdown, respellTag } from "@/core/markdown/text-and-tags";
import { joinTags, keyOf, splitTags } from "@/core/text/tags";

test.each([
  ["https://example.com/a#part and example.com/#top", []],
  ["# Heading\n\n## Another", []],
  ["#42, #2024-05, C# and page#one", []],
  ["`#x`\n\n```\n#y\n```\n\n    #z", ["z"]],
  ["[#label](#anchor), \\#escaped, &#35;entity and #️⃣", []],
  ["#旅行 #🌧 #Reise #reise", ["旅行", "🌧", "Reise"]],
  ["#trip\n\nhome again", ["trip"]],
  ["(#one), **#two**, #three. #a-b/c_d- #1st", ["one", "two", "three", "a-b/c_d", "1st"]],
  ["今天#旅行，很好 #हिन्दी #👩‍👧 #🇪🇸", ["旅行", "हिन्दी", "👩‍👧", "🇪🇸"]],
])("the tags of %j", (source, tags) => {
  expect(readMarkdown(source).tags).toEqual(tags);
});

test("a tag is drawn as a link, and the words around it stay text", () => {
  expect(renderMarkdown("<b> #旅行 & \\#not")).toBe(
    '<p dir="auto">&#60;b&#62; <a href="/search?tag=%E6%97%85%E8%A1%8C" rel="tag">#旅行</a> &#38; #not</p>\n',
  );
});

test.each([
  ["#Trip, #trips and `#trip`", "voyage", "#voyage, #trips and `#trip`"],
  ["A #trip.", "long way", "A trip."],
  ["A #trip.", undefined, "A trip."],
  ["_a #trip_ and __#trip__", "voyage", "_a #voyage_ and __#voyage__"],
])("respelling trip in %j as %s", (source, name, result) => {
  expect(respellTag(source, "trip", name)).toBe(result);
});

test("respelling changes that tag and no other, in any Markdown", () => {
  const pieces = [
    "#old",
    "#OLD",
    "#older",
    "#x",
    " ",
    " ",
    "\n",
    "\n\n",
    "`",
    "```",
    "**",
    "_",
    "[",
    "](u)",
    "> ",
    "\\",
    ".",
  ];
  const source = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(""));
  const keysIn = (text) => readMarkdown(text).tags.map(keyOf);
  const property = fc.property(source, (text) => {
    expect(keysIn(respellTag(text, "old", "new"))).toEqual(
      keysIn(text).map((key) => (key === "old" ? "new" : key)),
    );
  });
  fc.assert(property, { numRuns: 3000 });
});

test("a field of tags that is saved untouched keeps their names", () => {
  const typed = fc.string({ unit: fc.constantFrom("#", " ", ",", "、", "a", "旅") });
  fc.assert(
    fc.property(typed.map(splitTags), (names) => {
      expect(splitTags(joinTags(names))).toEqual(names);
    }),
  );
});
