import { markMatches } from "@/core/markdown/mark-matches";
import { renderMarkdown } from "@/core/markdown/render";
import { describeSearch, readPlainly, readSearch } from "@/core/search/entry-search";
import { parseQuery } from "@/core/search/query";
import { termLineOf, tokensOf } from "@/core/search/terms";
import fc from "fast-check";
import { expect, test } from "vitest";

test.each([
  ["rain OR snow", "with “rain” or “snow”"],
  ["piano 2024", "with “piano”, written in 2024"],
  ["piano in March 2025", "with “piano”, written in March 2025"],
  ["on the 3rd of sept 1660", "with “on”, with “the”, written on 3 September 1660"],
  ["Dec 25, 2020", "written on 25 December 2020"],
  ["29 feb", "written on any 29 February"],
  ["2025-03-12 OR 2025-04", "written on 12 March 2025 or in April 2025"],
  ["12.3.2025", "written on 12 March 2025"],
  ["3/4/2025", "written on 3 April 2025 or on 4 March 2025"],
  ["25/4/2025", "written on 25 April 2025"],
  ["2020-2022 -2021 -rain", "written in 2020 to 2022, not written in 2021, without “rain”"],
  ["June", "written in any June or with “june”"],
  ["31 february 2021", "with “31”, written in February 2021"],
])("%s is read as entries %s", (typed, reading) => {
  expect(describeSearch(readSearch(typed))).toBe(`Entries ${reading}.`);
});

test.each(["rain or snow", "room 1408", '"2024"', "mar", "OR", "rain OR", "2024x"])(
  "%s has no date and no choice",
  (typed) => {
    expect(describeSearch(readSearch(typed))).toBeUndefined();
  },
);

test("with no OR and no date, both grammars read alike", () => {
  const sorted = (search) => search.map((clause) => JSON.stringify(clause)).sort();
  const part = fc.constantFrom("rain", "-snow", '"the sea"', '-"a b"', "e-mail", "东京", ",", "-");
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      expect(sorted(readSearch(parts.join(" ")))).toEqual(sorted(readPlainly(parts.join(" "))));
    }),
  );
});

test("matches are marked across formats, and never in a tag or an entity", () => {
  const marked = (source, typed) => markMatches(renderMarkdown(source), parseQuery(typed));
  expect(marked("un*like*ly", "unlikely")).toContain(
    '<mark data-match id="match">un</mark><em><mark data-match>like</mark></em><mark data-match>ly</mark>',
  );
  expect(marked("[a](https://amp.example) & b", "amp href")).not.toContain("<mark");
  const word = fc.constantFrom(
    "a",
    "ab",
    "amp",
    "&",
    "<",
    '"',
    "*",
    "**",
    "\n",
    "\n\n- ",
    "#ab",
    " ",
    "[a](/ab)",
  );
  fc.assert(
    fc.property(fc.array(word), fc.constantFrom("a", '"a ab"', "amp a"), (words, typed) => {
      const source = words.join("");
      expect(marked(source, typed).replace(/<\/?mark[^>]*>/g, "")).toBe(renderMarkdown(source));
    }),
  );
});

test("a text's line of terms has just the terms of its tokens", () => {
  const piece = fc.oneof(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom(" ", "word", "[12]", "\u00ad", "東京", "É"),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join("");
      expect(termLineOf(text)).toBe(
        tokensOf(text)
          .map(({ term }) => ` ${term}`)
          .join(""),
      );
    }),
  );
  expect(termLineOf("Straße[12] \u00ad [3] Café")).toBe(" strasse 3 cafe");
});
