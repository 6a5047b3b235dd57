import { setLink } from "@/browser/editor/inline-formats";
import { balancedText } from "@/browser/editor/splice";
import { expect, test } from "vitest";
import { editorWith } from "../support/editor";

const TABLE = "| a | b |\n| --- | --- |\n";

test.each([
  ["‸", "It was {bold}very good{bold} today.", "It was **very good** today."],
  ["‸", "I read {italic}Emma{italic} again.", "I read *Emma* again."],
  ["‸", "{bold}Note:{bold} day", "**Note:** day"],
  ["‸", "{bold}Note: {bold}day", "**Note:** day"],
  ["‸", "{bold}Note:{bold}day", "**Note:**&#100;ay"],
  ["‸", "{bold}「晴れ。」{bold}それから", "**「晴れ。」**それから"],
  ["un**believ**able ‸", "{bold}Note:{bold}day", "un**believ**able **Note:**&#100;ay"],
  ["- [x] ‸Postcards", "{Enter}Stamps", "- [ ] \n- [x] StampsPostcards"],
  [`${TABLE}| 1 | either‸ |`, "|or", `${TABLE}| 1 | either\\|or |`],
  [`${TABLE}|‸ Lunch | 2 |`, "No ", `${TABLE}| No Lunch | 2 |`],
  ["‸", "{bold}{bold}plain", "plain"],
  ["‸", "{bold}a {italic}b{bold} c", "**a *b*** *c*"],
  ["‸", "{highlight}one{Enter}{Enter}two", "==one==\n\n==two=="],
  ["‸", "{bold}2*3{bold}", "**2\\*3**"],
  ["‸", "By hand: **bold** and *it* and f*g h*j", "By hand: **bold** and *it* and f*g h*j"],
  ["‸", "**a*{Backspace}{Backspace}b**", "**b**"],
  ["a **b**‸ c", "{Backspace}", "a  c"],
  ["a ‸**bc** d", "{Delete}", "a **c** d"],
  ["**ab c‸**", "{Backspace}d", "**ab d**"],
  ["a‸b **c‸d**", "x", "ax**d**"],
  ["**a‸b**", "{Enter}", "**a**\n**b**"],
  ["**a ‸b‸ c**", "{bold}", "**a** b **c**"],
  ["_a_ ‸b‸", "{strike}", "_a_ ~~b~~"],
  ["# ‸a\n\n- b\n- c‸ d", "{bold}", "# **a**\n\n- **b**\n- **c** d"],
  ["> ‸a\n> b‸", "{italic}", "> *a*\n> *b*"],
  ["‸see https://example.com/a_b‸", "{highlight}", "==see <https://example.com/a_b>=="],

  ["‸", "- milk{Enter}eggs{Enter}{Enter}Then home.", "- milk\n- eggs\n\nThen home."],
  ["‸", "> said{Enter}{Enter}Then", "> said\n\nThen"],
  ["‸", "- one{Enter}{Tab}sub{Enter}{Enter}two", "- one\n  - sub\n- two"],
  ["‸", "1. one{Enter}{Tab}a{Enter}b{Enter}{Shift-Tab}two", "1. one\n   1. a\n   2. b\n2. two"],
  ["1. a‸\n2. b", "{Enter}new", "1. a\n2. new\n3. b"],
  ["7. a‸", "{Enter}b", "7. a\n8. b"],
  ["- [x] a‸", "{Enter}b{Shift-Enter}more{Enter}c", "- [x] a\n- [ ] b\n  more\n- [ ] c"],
  ["Shop:‸", "{Enter}{list}milk", "Shop:\n- milk"],
  ["- a\n- b‸\n  - c\n- d", "{list}", "- a\n\nb\n- c\n- d"],
  ["- a\n- b‸\n  - c", "{Tab}", "- a\n  - b\n    - c"],
  ["‸a\nb‸\nc", "{numbered}", "1. a\n2. b\n\nc"],
  ["‸a\n\nb‸", "{quote}", "> a\n>\n> b"],
  ["‸a\n\nb‸", "{quote}{quote}", "a\n\nb"],
  ["- a‸", "{task}{Alt-Enter}", "- [x] a"],
  ["‸", "{heading}Day{Enter}words", "# Day\nwords"],
  ["# ‸Day", "{Enter}", "\n# Day"],
  ["# ‸Day", "{Backspace}", "Day"],
  ["- a‸\n- b", "{Delete}", "- ab"],
  ["a‸\n1. b\n2. c\n   - d", "{Delete}", "ab\n1. c\n   - d"],
  ["- a\n‸", "b", "- a\n\nb"],
  ["```\na‸\n```", "{Enter}- **b", "```\na\n- **b\n```"],

  ["‸", "{table}a{Tab}b{Tab}c{Tab}d{Tab}e{Enter}{Enter}after", `${TABLE}| c | d |\n| e |  |\n\nafter`],
  [`${TABLE}| c‸ |`, "{Tab}d", `${TABLE}| c | d |`],
  [`${TABLE}| c | ‸d |`, "{Backspace}{Backspace}", `${TABLE}|  | d |`],
  [`${TABLE}| ‸c | d‸ |`, "x", `${TABLE}| x |  |`],
  [
    `${TABLE}| c‸ | d |`,
    "{addColumn}{Backspace}{Backspace}",
    "| a |  | b |\n| --- | --- | --- |\n|  |  | d |",
  ],
  [`${TABLE}| c | d |\n\n‸after`, "{Backspace}", `${TABLE}| c | d |\n\nafter`],
])("in %j, %s gives %j", (text, script, expected) => {
  expect(editorWith(text).play(script)).toBe(expected);
});

test("Tab is left to the browser outside a list or a table", () => {
  expect(editorWith("words‸").press("Tab")).toBe(false);
});

test("what an input method types gets its format once it is done", () => {
  const editor = editorWith("今日は‸");
  editor.play("{bold}");
  editor.compose("晴れ。");
  editor.play("{bold}");
  editor.compose("そして");
  expect(editor.text()).toBe("今日は**晴れ。**そして");
});

test("a link is made, changed and taken off, and the next words are no part of it", () => {
  const editor = editorWith("see ‸**this** page‸");
  setLink("https://example.com/a (b)")(editor);
  expect(editor.play(" now")).toBe("see [**this** page](https://example.com/a%20%28b%29) now");
  editor.dispatch({ selection: { anchor: 9 } });
  setLink(undefined)(editor);
  expect(editor.text()).toBe("see **this** page now");
});

test("a copy of part of a format has both of its marks", () => {
  const { state } = editorWith("**a ‸b** c\n\n*d‸ e*");
  expect(balancedText(state, state.selection.main)).toBe("**b** c\n\n*d*");
});
