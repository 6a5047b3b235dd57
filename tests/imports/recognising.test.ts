import { datedName } from "@/core/formats/parsing/dated-names";
import { parseWhen } from "@/core/formats/parsing/dates";
import fc from "fast-check";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { EPUB } from "../support/epub";
import { readFile, refusalOf } from "../support/reading";
import { tarOf } from "../support/tar";
import { paragraph, wordFiles } from "../support/word";
import { zipOf } from "../support/zip";

const daysIn = async (files) => (await readFile(await zipOf(files))).entries.map(({ at }) => at.slice(0, 10));

test.each([
  [/chat/, "[14/07/2021, 18:45:10] Ann: which train?\n[14/07/2021, 18:46:10] Ben: the late one"],
  [/chat/, "14/07/2021, 18:45 - Ann: which train?\n14/07/2021, 18:46 - Ben: the late one"],
  [
    /encrypted.*Standard Notes.*decrypted/,
    '{"items":[{"content_type":"Note","content":"004:aa:bb","enc_item_key":"004:cc"}]}',
  ],
  [/encrypted jrnl/, `gAAAAA${"Bk".repeat(60)}==`],
  [/encrypted.*DailyTxT/, { "user.json": "{}", "2021/07.json": '{"days":[{"day":14,"text":"c2VjcmV0"}]}' }],
  [/encrypted.*Diaro/, { "DiaroBackup.denc": Buffer.from([0, 1, 2, 3]) }],
  [/is encrypted/, "age-encryption.org/v1\n-> scrypt a 18\n"],
  [/may be encrypted/, Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 37) % 256))],
  [/own database/, "SQLite format 3\0\0\0\0"],
  [/PDF/, "%PDF-1.7\n"],
  [/RTF.*Word/, "{\\rtf1 14 July 2021}"],
  [/Excel.*CSV/, { "xl/workbook.xml": "<workbook/>" }],
  [/EPUB.*library/, EPUB],
  [/Notion’s HTML/, { [`July 14, 2021 ${"a".repeat(32)}.html`]: "<html>Rain</html>" }],
  [
    /table from Notion/,
    {
      [`Walks ${"a".repeat(32)}.csv`]:
        'Name,Created,Tags\nPier,"July 14, 2021",birds\nInn,"July 15, 2021",tea',
    },
  ],
  [/web page/, "<!DOCTYPE html>\n<html><body><p>Rain.</p></body></html>"],
  [/web page/, { "2021-07-14/page.txt": "<div>Rain.</div>" }],
  [/JSON of a kind/, '[{"when":"2021-07-14","words":"Rain."}]'],
  [/JSON of a kind/, '{"entries":[{"tags":["a"],"words":"Rain."}]}'],
  [/XML of a kind/, '<?xml version="1.0"?><days/>'],
  [/bank statement/, "Date,Description,Amount (EUR),Balance\n2021-07-14,Bakery,-3.20,96.80"],
  [
    /bank statement/,
    "Datum;Buchungstext;Betrag\n14.07.2021;Miete Juli;-700,00\n15.07.2021;Brot vom Markt;-3,20",
  ],
  [/drawing/, "---\n\nexcalidraw-plugin: parsed\n---\n# Drawing"],
  [/not a diary/, { "Backup 2021-07-14/Ideas.md": "None.", "Backup 2021-07-14/More.txt": "None." }],
  [/not a diary/, { "2021-07-14.css": "a { color: red }", "2021-07-15.log": "Started." }],
])("%s is refused by name, whatever date is in the file's", async (cause, content) => {
  const file = typeof content === "string" || Buffer.isBuffer(content) ? content : await zipOf(content);
  for (const name of ["", "2021-07-14.txt", "Export 2021-07-14.md"])
    expect(await refusalOf(file, name), name).toMatch(cause);
});

test("trash, backups, templates, drawings and an app's own folders are no entries, and each is named", async () => {
  const others = {
    "Trash/2021-07-01.md": "in the trash",
    ".trash/2021-07-02.md": "in the trash",
    "Daily/Backups/2021-07-03.md": "a backup",
    "2021-07-14 (conflicted copy).md": "a backup",
    "2021-07-14.md.bak": "a backup",
    "99 Templates/2021-07-04.md": "a template",
    "Drawing 2021-07-05 10.11.12.excalidraw.md": "a drawing",
    ".cache/2021-07-06.md": "in a hidden folder",
  };
  const files = [...Object.keys(others), "2021-07-14.md", ".obsidian/a.json", ".obsidian/2021-07-07.md"];
  const { entries, warnings } = await readFile(
    await zipOf(Object.fromEntries(files.map((name) => [`Backup/${name}`, "Words."]))),
  );
  expect(entries).toMatchObject([{ at: "2021-07-14 12:00" }]);
  expect(warnings.slice(1)).toEqual([
    ...Object.entries(others).map(([name, what]) => `Backup/${name}: skipped, because it is ${what}.`),
    expect.stringMatching(/obsidian.* and 1 other file: skipped/),
  ]);
});

test("a note's day is read however its name and folders spell it", () => {
  const days = fc.date({ min: new Date("1900-01-01"), max: new Date("2099-01-01"), noInvalidDate: true });
  const property = fc.property(days, (moment) => {
    const part = (options) => moment.toLocaleDateString("en", { ...options, timeZone: "UTC" });
    const [year, month, day] = moment.toISOString().slice(0, 10).split("-");
    const [long, short, weekday, plain] = [
      part({ month: "long" }),
      part({ month: "short" }),
      part({ weekday: "long" }),
      Number(day),
    ];
    for (const name of [
      `${weekday}, ${plain}th ${long} ${year}`,
      `${day}-${short}-${year}`,
      `${day}${short}${year}`,
      `${long} ${plain} ${year}`,
      `${short} ${plain}th, ${year}`,
      `${year}年${month}月${day}日`,
      `${year} ${month} ${day}`,
      `${year}-${month}-${day} ${weekday.slice(0, 3)}`,
      `${year}/${month}-${long}/${day}-${weekday}`,
      `${year}/${long}/${plain}`,
      `${year}/${year}-${month}/${day}`,
      `${year}/Q1/${month}/${day}`,
      `${long} ${year}/${day}`,
      `${year}/${month}-${day}`,
      `${year}/${long} ${plain}`,
      `${year}/${month}/${plain} ${long}`,
      `${year}-${month}-${day}/index`,
    ]) {
      const { date, title } = datedName(`Daily/${name}.md`, "");
      expect([parseWhen(date, "dmy")?.date, title], name).toEqual([`${year}-${month}-${day}`, ""]);
    }
  });
  fc.assert(property, { numRuns: 60 });
});

test("a folder of one day dates its notes, and that is said, but the folder that holds them all does not", async () => {
  const files = { "2021-07-14/Pier.md": "Heron.", "2021/07/15/Inn.md": "Tea.", "Ideas.md": "None." };
  const dated = Object.fromEntries(Object.entries(files).map(([name, text]) => [`2030-01-10/${name}`, text]));
  expect(await daysIn(dated)).toEqual(["2021-07-14", "2021-07-15"]);
  expect((await readFile(await zipOf(files))).warnings[0]).toMatch(/that of its folder is assumed/);
});

test("an older export of Memos has its moment in its names", async () => {
  const { entries } = await readFile(await zipOf({ "2021-07-14T22_45_00Z-aB3-PRIVATE.md": "Rain." }));
  expect(entries).toMatchObject([{ at: "2021-07-15 00:45", title: "" }]);
});

test("a folder may mix notes and long texts, and a daily note keeps the dates that it mentions", async () => {
  expect(
    await daysIn({
      "2021-07-14.txt": "14 July 2021\nTo book:\n\n1 August 2021\n\n9 August 2021\nFerry",
      "Old diary 2030-01-10.txt": "1 May 2020\nRain.\n\n2 May 2020\nDry.",
      "Log.md": "---\ncreated: 2030-01-10\n---\n## 2020-06-01\nRain.\n## 2020-06-02\nDry.",
    }),
  ).toEqual(["2020-05-01", "2020-05-02", "2020-06-01", "2020-06-02", "2021-07-14"]);
});

test("a Word file for each day is dated by its name, and one with no date is no entry", async () => {
  const document = (text) => zipOf(wordFiles(paragraph(text)));
  const { entries, warnings } = await readFile(
    await zipOf({
      "Days/14 July 2021 Pier.docx": await document("Heron."),
      "Days/Letter.docx": await document("Dear Ann"),
    }),
  );
  expect(entries).toMatchObject([{ at: "2021-07-14 12:00", title: "Pier", text: "Heron." }]);
  expect(warnings).toEqual([expect.stringMatching(/Letter.docx.*no date/), expect.stringMatching(/12:00/)]);
});

test("an archive beside a diary is left shut, and those in archives are under the same limits", async () => {
  const inner = await zipOf({ "2020-01-01.md": "Inner." });
  expect(
    await readFile(
      await zipOf({ "2021-07-14.md": "[[a]](a.zip) ![[a.zip]]", "a.zip": inner, "b.zip": inner }),
    ),
  ).toMatchObject({
    entries: [{ files: ["a.zip"] }],
    warnings: [expect.anything(), expect.stringMatching(/^b.zip.*import it by itself/)],
  });

  const within = (content) => zipOf({ "a.zip": content });
  const tar = tarOf({ "2020-01-01.md": "Words. ".repeat(200) });
  expect(await refusalOf(await within(await within(await within(inner))))).toMatch(/more than 3 deep/);
  expect(await refusalOf(await within(inner.subarray(0, -30)))).toMatch(/holds a.zip, which is a damaged/);
  expect(await refusalOf(gzipSync(Buffer.alloc(2 ** 27)))).toMatch(/more than 200 times its size/);
  for (const damaged of [
    tar.subarray(0, 1000),
    gzipSync(tar).subarray(0, -20),
    Buffer.concat([Buffer.from("x"), tar.subarray(1)]),
  ])
    expect(await refusalOf(damaged)).toMatch(/damaged/);
});

test("a date that a day only mentions is named, and a version's number is no date", async () => {
  const text =
    "5 March 2024\nIt is due on\n1 June 2025\nin version\n3.2.10\n\n6 March 2024\nRain.\n\n7 March 2024\nSun.";
  const { entries, warnings } = await readFile(text);
  expect(entries.map(({ at }) => at.slice(0, 10))).toEqual([
    "2024-03-05",
    "2024-03-06",
    "2024-03-07",
    "2025-06-01",
  ]);
  expect(warnings.filter((one) => /3\.2\.10|out of order/.test(one))).toHaveLength(2);
});

test("a heading in Word may have a title after its date", async () => {
  const heading = (words) =>
    `<w:p><w:pPr><w:pStyle w:val="Heading2"/></w:pPr><w:r><w:t>${words}</w:t></w:r></w:p>`;
  const body =
    heading("5 March 2024 - Storm") +
    paragraph("Wind.") +
    heading("6 March 2024: Birthday") +
    paragraph("Cake.");
  const files = { ...wordFiles(body), "word/comments.xml": "<w:comments/>" };
  expect(await readFile(await zipOf(files))).toMatchObject({
    entries: [
      { title: "Storm", text: "Wind." },
      { title: "Birthday", text: "Cake." },
    ],
    warnings: [expect.stringMatching(/no time/)],
  });
});
