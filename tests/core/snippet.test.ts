import { expect, test } from "vitest";
import { snippetOf, withoutHeading } from "@/core/search/snippet";

test.each([
  ["I\n\nThe tide came in.", "tide", "The tide came in."],
  ["I\n\nThe tide came in.", "The", "The tide came in."],
  ["I\n\nThe tide came in.", "I", "I  The tide came in."],
  ["I saw the tide.", "tide", "I saw the tide."],
])("in chapter I, %j with a match on %j reads %j", (text, word, shown) => {
  const start = text.indexOf(word);
  const { snippet, highlights } = withoutHeading(
    snippetOf(text, [{ start, end: start + word.length }]),
    "I",
    "\n\n",
  );
  expect(snippet).toBe(shown);
  expect(highlights.map((match) => snippet.slice(match.start, match.end))).toEqual([word]);
});
