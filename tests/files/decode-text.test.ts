import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decodeText } from "@/core/formats/files/decode-text";
import { Unreadable } from "@/core/formats/files/unreadable";

const UNICODE = ["utf-8", "utf-16le", "utf-16be"];

const TEXTS = [
  ["Plain words,\nand nothing more.\n", ["windows-1252"]],
  ["“Don’t,” she said — it’s only £5…\n", ["windows-1252", "gb18030"]],
  ["Acme™ sells 25 m² † and that´s it\n", ["windows-1252"]],
  ["café\n", ["windows-1252", "gb18030"]],
  ["Größere Bäume blühen früh.\nÇa coûte 3 € à l’été, ¿verdad, señor? AÇÃO\n", ["windows-1252", "gb18030"]],
  ["朝から雨が降っていた。\n傘を持たずに駅まで歩いた。\n", ["shift_jis"]],
  ["日記\n", ["shift_jis"]],
  ["今天早上下雨了。\n我走到河边，看见一只白鹭。\n", ["gb18030"]],
  ["清晨的霧還沒有散，\n遠處傳來鐘聲。\n", ["gb18030"]],
  ["你好世界\n", ["gb18030"]],
  [`${"A long preface in plain letters.\n".repeat(3000)}それから、本文が始まる。\n`, ["shift_jis"]],
  ["Утром шёл дождь 🌧\nو كان الجو باردا\n", []],
];

test.each(
  TEXTS.flatMap(([text, legacy], index) =>
    [...UNICODE, ...legacy].map((encoding) => [index, encoding, text]),
  ),
)(
  "text %i in %s reads the same with any line ends, and with or without a byte order mark",
  (_index, encoding, text) => {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      for (const mark of UNICODE.includes(encoding) || encoding === "gb18030" ? ["", "\ufeff"] : [""]) {
        expect(decodeText(iconv.encode(mark + text.replaceAll("\n", lineEnd), encoding))).toBe(text);
      }
    }
  },
);

test("UTF-16 with not one ASCII character is still recognised", () => {
  const text = "朝から雨が降っていた。傘を持たずに駅まで歩いた。";
  for (const encoding of ["utf-16le", "utf-16be"])
    expect(decodeText(iconv.encode(text, encoding))).toBe(text);
});

test.each([
  ["windows-1251", "Утром шёл дождь, и мы долго сидели дома у окна."],
  ["windows-1251", "She wrote only “Добрый вечер” — and left. "],
  ["euc-kr", "She wrote only 안녕 친구 and left. "],
  ["koi8-r", "Утром шёл дождь, и мы долго сидели дома у окна."],
  ["windows-1253", "Το πρωί έβρεχε και μείναμε στο σπίτι."],
  [
    "windows-1250",
    "Rano padał deszcz, więc siedzieliśmy długo w domu i słuchaliśmy, jak krople biją o szybę. ",
  ],
  [
    "windows-1250",
    "Ráno pršelo, a tak jsme seděli doma a poslouchali, jak se přes střechu žene vítr. Potom jsme šli k řece. ",
  ],
  ["euc-kr", "아침부터 비가 내렸다. 우산이 없어서 역까지 뛰어갔다. "],
  ["euc-jp", "朝から雨が降っていた。傘を持たずに駅まで歩いた。"],
  ["big5", "清晨的霧還沒有散，遠處傳來鐘聲，我們在門口等了很久。"],
])("%s is refused rather than misread", (encoding, sentence) => {
  expect(() => decodeText(iconv.encode(sentence.repeat(4), encoding))).toThrow("Save it as UTF-8");
});

test("UTF-8 with a stray byte is refused, naming the line", () => {
  const bytes = Buffer.concat([
    Buffer.from("“Été”\nà Noël\ncaf"),
    Buffer.from([0xe9]),
    Buffer.from(" noir\n"),
  ]);
  expect(() => decodeText(bytes)).toThrow("on line 3");
});

test.each([
  ["%PDF-1.7\nplain enough", "is a PDF"],
  ["{\\rtf1 hello}", "is an RTF document"],
  ["\x89PNG\r\n", "is a picture"],
  ["\0".repeat(100), "is binary"],
])("%j is refused for what it is", (content, cause) => {
  expect(() => decodeText(Buffer.from(content, "latin1"))).toThrow(cause);
});

test("random bytes are always refused", () => {
  fc.assert(
    fc.property(fc.noBias(fc.uint8Array({ minLength: 300, maxLength: 400 })), (bytes) => {
      expect(() => decodeText(Buffer.from(bytes))).toThrow(Unreadable);
    }),
  );
});

test("any Unicode text with a byte order mark comes back exactly", () => {
  const property = fc.property(
    fc.string({ unit: "grapheme" }),
    fc.constantFrom(...UNICODE),
    (text, encoding) => {
      expect(decodeText(iconv.encode(`\ufeffa${text}`, encoding))).toBe(`a${text}`);
    },
  );
  fc.assert(property);
});
