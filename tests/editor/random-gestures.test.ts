import fc from "fast-check";
import { Parser } from "htmlparser2";
import { expect, test } from "vitest";
import { blockFormatsOf } from "@/browser/editor/block-formats";
import { formatsOf } from "@/browser/editor/inline-formats";
import { outline, rangesOf, read } from "@/browser/editor/structure";
import { renderMarkdown } from "@/core/markdown/render";
import { editorWith } from "../support/editor";

const INLINE = { strong: "bold", em: "italic", s: "strike", mark: "highlight" };
const BLOCKS = { heading: "h2", quote: "blockquote", list: "ul", numbered: "ol", task: "ul" };
const WORDS = [
  "rain",
  "é",
  "Note:",
  '"so"',
  "(x)",
  "a7",
  "it's",
  "晴れ。",
  "「雨」",
  "שלום",
  "مرحبا؟",
  "🌧",
  "ฝน",
  " ",
  " ",
  ", ",
];

const place = fc.nat(1000);
const gesture = fc.oneof(
  { weight: 6, arbitrary: fc.record({ type: fc.constantFrom(...WORDS), isComposed: fc.boolean() }) },
  { weight: 4, arbitrary: fc.record({ toggle: fc.constantFrom(...Object.values(INLINE)) }) },
  { weight: 3, arbitrary: fc.record({ select: fc.tuple(place, fc.option(place, { freq: 2 })) }) },
  {
    weight: 3,
    arbitrary: fc.record({
      press: fc.constantFrom("Enter", "Enter", "Backspace", "Backspace", "Delete", "Tab", "Shift-Tab"),
    }),
  },
  { weight: 2, arbitrary: fc.record({ block: fc.constantFrom(...Object.keys(BLOCKS)) }) },
);

/** Every character of the page but its spaces, with the elements that it stands in. */
function lettersOnPage(text) {
  const [letters, open] = [[], []];
  new Parser({
    onopentagname: (name) => open.push(name),
    onclosetag: () => open.pop(),
    ontext: (words) =>
      letters.push(...Array.from(words.replace(/\s/g, ""), (letter) => ({ letter, elements: [...open] }))),
  }).end(renderMarkdown(text));
  return letters;
}

/** Where the editor has each character that it shows. */
function shownCharacters(state) {
  return [...new Set(outline(state).lines.flatMap(rangesOf))].flatMap((range) =>
    read(state, range).runs.flatMap(({ kind, text, from, to }) => {
      let at = range.from + from;
      return Array.from(text, (letter) => ({
        letter,
        from: at,
        to: kind === "text" ? (at += letter.length) : range.from + to,
      }));
    }),
  );
}

const described = (letter, formats) => `${letter} ${[...new Set(formats)].sort()}`;

test("after any gestures, the page has the typed words in the intended formats, and no stray mark", () => {
  const property = fc.property(fc.array(gesture, { maxLength: 40, size: "max" }), (gestures) => {
    const editor = editorWith();
    const intended = [];
    let formats = new Set();

    for (const { type, isComposed, toggle, select, press, block } of gestures) {
      const { from, to, empty } = editor.state.selection.main;
      const shown = shownCharacters(editor.state);
      const letters = shown.filter(({ letter }) => letter.trim());
      const [start, end] = [from, to].map((position) => letters.filter((one) => one.from < position).length);
      const selected = intended.slice(start, end);

      if (type) {
        editor[isComposed ? "compose" : "type"](type);
        intended.splice(
          start,
          end - start,
          ...Array.from(type.replaceAll(" ", ""), (letter) => ({ letter, formats })),
        );
      } else if (toggle) {
        editor.play(`{${toggle}}`);
        const isOn =
          selected.length > 0 ? selected.every((one) => one.formats.has(toggle)) : formats.has(toggle);
        const toggled = (before) => new Set([...before, toggle].filter((one) => one !== toggle || !isOn));
        for (const one of selected) one.formats = toggled(one.formats);
        formats = toggled(formats);
        expect(formatsOf(editor.state).has(toggle), JSON.stringify(editor.text())).toBe(!isOn);
      } else if (select) {
        const edges = [0, ...shown.flatMap((one) => [one.from, one.to]), editor.state.doc.length];
        const [anchor, head] = select.map((index) => edges[(index ?? select[0]) % edges.length]);
        editor.dispatch({ selection: { anchor, head }, userEvent: "select.pointer" });
      } else if (block) {
        const wasOn = blockFormatsOf(editor.state).includes(block);
        editor.play(`{${block}}`);
        if (!wasOn)
          for (const { elements } of lettersOnPage(editor.text()).slice(start, end))
            expect(elements).toContain(BLOCKS[block]);
      } else {
        editor.press(press);
        const beside =
          press === "Delete"
            ? shown.find((one) => one.from >= from)
            : shown.findLast((one) => one.to <= from);
        const mayDelete = empty && /Backspace|Delete/.test(press) && beside?.letter.trim();
        if (!empty && !press.includes("Tab")) intended.splice(start, end - start);
        // At a line's edge, the key takes the line's end or its bullet.
        else if (mayDelete && lettersOnPage(editor.text()).length < intended.length)
          intended.splice(press === "Delete" ? start : start - 1, 1);
      }
      // Typing and its keys carry a format on. After any other gesture, the buttons say what comes next.
      const { main } = editor.state.selection;
      const first =
        intended[
          shownCharacters(editor.state).filter((one) => one.letter.trim() && one.from < main.from).length
        ];
      const hasWords = shownCharacters(editor.state).some(
        (one) => one.letter.trim() && one.from >= main.from && one.from < main.to,
      );
      if (hasWords) formats = first.formats;
      else if (!type && !toggle) formats = formatsOf(editor.state);

      const page = lettersOnPage(editor.text()).map(({ letter, elements }) =>
        described(
          letter,
          elements.flatMap((name) => INLINE[name] ?? []),
        ),
      );
      expect(page, JSON.stringify(editor.text())).toEqual(
        intended.map((one) => described(one.letter, one.formats)),
      );
    }
  });
  fc.assert(property, { numRuns: 500 });
});
