import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { useDatabase } from "../support/database";
import { importFile, readDiary } from "../support/imports";
import { zipOf } from "../support/zip";

useDatabase();

const CAFE = "Un café très agréable, où l’on était bien";
const TEXTS = {
  Daylio: [
    `full_date,date,weekday,time,mood,activities,scales,note_title,note\n2024-01-25,25 January,Thursday,9:05 pm,ok but sleepy ,"tea | a/b","Sleep: 7:30",Soir,"${CAFE} <3<br><b>Oui</b>"\n2024-01-25,25 January,Thursday,9:05 pm,rad,"","","",""\n`,
    [
      {
        time: "21:05",
        title: "Soir",
        content: `${CAFE} <3\n**Oui**`,
        tags: ["a/b", "tea"],
        mood: "ok but sleepy",
        details: { Sleep: "7:30" },
      },
      { mood: "rad" },
    ],
  ],
  CSV: [
    `Jour,Récit\n25/01/2024 21:05,"${CAFE}\nOui"\n01/02/2024,Fin\n`,
    [{ time: "21:05", content: `${CAFE}\nOui` }, { date: "2024-02-01" }],
  ],
  jrnl: [
    `[2024-01-25 09:05:00 PM] Soir @C++ *\n${CAFE}, a@b.example\n[1] body\n`,
    [
      {
        time: "21:05",
        title: "Soir @C++",
        starred: true,
        tags: ["c++"],
        content: `${CAFE}, a@b.example\n[1] body`,
      },
    ],
  ],
  Markdown: [
    `## 2024-01-25 Soir\n\n${CAFE}\n\n## 26 January 2024\nFin\n`,
    [{ title: "Soir", content: CAFE }, { date: "2024-01-26" }],
  ],
  "Day One": [
    JSON.stringify({ entries: [{ creationDate: "2024-01-25T12:00:00Z", text: CAFE }] }, null, 1),
    [{ content: CAFE }],
  ],
  Journey: [JSON.stringify({ date_journal: 1706184000000, text: CAFE }, null, 1), [{ content: CAFE }]],
  Evernote: [
    `<en-export>\n<note><created>20240125T120000Z</created>\n<content><![CDATA[<en-note>${CAFE}</en-note>]]></content></note></en-export>\n`,
    [{ content: CAFE }],
  ],
};

test.each(Object.keys(TEXTS))(
  "%s reads the same however it was saved, and then adds nothing",
  async (format) => {
    const [text, expected] = TEXTS[format];
    const clean = await readDiary(text);
    const warnings = /CSV|Markdown/.test(format) ? [expect.stringContaining("12:00 is assumed")] : [];
    expect(clean).toMatchObject({ format, warnings, entries: expected });
    expect(clean.entries[0].date).toBe("2024-01-25");

    const windows = text.replaceAll("\n", "\r\n");
    const saves = [
      `\ufeff${text}`,
      windows,
      iconv.encode(windows, "utf-16le", { addBOM: true }),
      iconv.encode(text, "utf-16be"),
      iconv.encode(windows, "windows-1252"),
    ];
    if (/Daylio|CSV/.test(format)) {
      const cells = text
        .trim()
        .split(/\n(?=\d)/)
        .map((row) => row.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
      const table = (rows, separator) => rows.map((row) => row.join(separator)).join("\n");
      const [header, ...rows] = cells;
      saves.push(
        `sep=;\n${table(cells, ";")}`,
        table(
          cells.map((row) => row.toReversed()),
          "\t",
        ),
        table(
          [["My diary"], [], header.map((name) => name.toUpperCase()), [], ...rows, header.map(() => "")],
          ",",
        ),
      );
    }
    saves.push(await zipOf({ "Folder/diary": text, "Folder/.DS_Store": "\0" }));
    // An entry's id follows from its date and words, so a misread would come in as a new one.
    for (const [index, saved] of saves.entries())
      expect(await importFile(clean.scope, saved), `save ${index}`).toMatchObject({
        status: "done",
        imported: 0,
        duplicates: expected.length,
        warnings,
      });
  },
);

test("the older Daylio header, and what does not fit our limits", async () => {
  const old = await readDiary(
    "year,date,weekday,time,mood,activities,note\n2018,18 May,Friday,14:03,good,,\n",
  );
  expect(old.entries).toMatchObject([{ date: "2018-05-18", time: "14:03" }]);

  const [title, text] = ["t".repeat(301), "é ".repeat(400_000)];
  const { entries, warnings } = await readDiary(
    `date,title,zone,text\n2024-01-01,${title},Mars,a, b\nnever,,,x\n2024-01-02,,,${text}`,
  );
  expect(entries).toMatchObject([
    { title: "", content: `${title}\n\na, b` },
    { attachments: [{ size: Buffer.byteLength(text.trim()) }] },
  ]);
  expect(warnings.join("\n")).toMatch(
    /row 2.*more cells.*\n.*“Mars” is not a time zone.*\nrow 3.*“never” is not a date.*\n.*cut at 1 MB/,
  );
});

test("a CSV with a quotation mark astray keeps every word and says so, and prose in any column is text", async () => {
  expect(
    await readDiary('date,text\n2004-01-01,"Hello\n2004-01-02,second\n2004-01-03,"third"\n'),
  ).toMatchObject({
    entries: [{ content: expect.stringContaining("second") }],
    warnings: [expect.stringContaining("look like rows"), expect.stringContaining("12:00")],
  });
  expect(await readDiary('date,text\n2004-01-01,One\n2004-01-02,"never')).toMatchObject({
    status: "failed",
    imported: 1,
    error: expect.stringContaining("row 3"),
  });
  expect((await readDiary("Day,When,Morning,Mood\nMonday,2020-06-01,Ran,good")).entries).toMatchObject([
    { date: "2020-06-01", mood: "good", content: expect.stringContaining("**Morning**\nRan") },
  ]);
});

test("dated headings split a file of many days, but not a daily note, and one that is no date is named", async () => {
  const days =
    "## 2020-08-15 10:30 Lunch\n```\n# 2020-08-16 code\n```\n## 31 June 2021\nOdd\n## 2020-09-01\nTrip";
  expect((await readDiary(`My day.\n${days}`, { filename: "2020-08-01.md" })).entries).toMatchObject([
    { date: "2020-08-01" },
  ]);
  expect(await readDiary(await zipOf({ "Diary 2020-09-30.md": days }))).toMatchObject({
    entries: [
      { date: "2020-08-15", time: "10:30", title: "Lunch", content: expect.stringMatching(/code[^]*Odd/) },
      { content: "Trip" },
    ],
    warnings: [expect.stringContaining("31 June 2021"), expect.stringContaining("12:00")],
  });
});
