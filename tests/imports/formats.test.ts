import { collect } from "@/core/formats/files/bytes";
import { getFile, openFile } from "@/domain/files/storage";
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { someone } from "../support/accounts";
import { useDatabase } from "../support/database";
import { readDiary } from "../support/imports";
import { picture } from "../support/pictures";
import { zipOf } from "../support/zip";

useDatabase();

const PNG = await picture().png().toBuffer();
const MD5 = createHash("md5").update(PNG).digest("hex");

test("Day One, remade on a Mac: days, escapes, media, links, and an odd entry among the rest", async () => {
  const entries = [
    {
      uuid: "A".repeat(32),
      creationDate: "2024-04-16T23:00:00Z",
      timeZone: "Europe/Dublin",
      text: "# Sea \\- day\n\nWell\\-salted \\(very\\)\\. `a\\.b`\n1\\. no list \\#no\n![](dayone-moment://P1) ![](dayone-moment://LOST)\n[next](dayone2://view?entryId=B1)",
      starred: true,
      tags: ["Open water"],
      location: { placeName: "The pier", latitude: -33.9, longitude: 18.4 },
      weather: { temperatureCelsius: 11.2, conditionsDescription: "Mist", windBearing: -1 },
      photos: [{ identifier: "P1", md5: MD5 }],
      audios: [{ identifier: "S1", md5: "feed" }],
    },
    { creationDate: "soon" },
    {
      uuid: "B1",
      creationDate: "2024-04-18T10:00:00Z",
      location: "odd",
      richText: '{"contents":[{"text":"Only rich"}]}',
    },
  ];
  const {
    entries: [first, second],
    warnings,
    scope,
  } = await readDiary(
    await zipOf({
      "Export/Tagebuch.json": JSON.stringify({ metadata: {}, entries }),
      [`Export/photos/${MD5}.jpeg`]: PNG,
      "Export/audios/feed.m4a": "sound",
      "Export/photos/stray.png": PNG,
      "__MACOSX/Export/._Tagebuch.json": "\0\x05\x16\x07",
    }),
  );
  expect(first).toMatchObject({
    date: "2024-04-17",
    time: "00:00",
    timeZone: "Europe/Dublin",
    journal: "Tagebuch",
    title: "Sea - day",
    text: "Well-salted (very). `a\\.b`\n1\\. no list \\#no\n![](URL) \n[next](URL)",
    starred: true,
    tags: ["Open water"],
    place: { name: "The pier", latitude: -33.9, longitude: 18.4 },
    details: { Weather: "11 °C, Mist" },
    photos: [{ width: 128 }],
  });
  expect(first.content).toContain(`/entries/${second.id}`);
  expect(String(await collect(openFile(scope, first.attachments[0]).all()))).toBe("sound");
  expect(await getFile(await someone(), first.attachments[0].id)).toBeUndefined();
  expect(second).toMatchObject({ time: "19:00", timeZone: "Asia/Tokyo", content: "Only rich" });
  expect(warnings).toEqual([
    expect.stringMatching(/entry 1 .*photo LOST is not in/),
    expect.stringMatching(/entry 2: skipped.*creationDate/),
    expect.stringMatching(/stray.png: skipped.*no entry refers/),
  ]);
});

test("Journey: the date is not the name's, HTML and plain text mix, and the largest double is no place", async () => {
  const none = Number.MAX_VALUE;
  const common = { lat: none, lon: none, weather: { degree_c: none }, mood: 0 };
  const { entries, warnings } = await readDiary(
    await zipOf({
      "1700000000000-a.json": JSON.stringify({
        ...common,
        id: "a",
        date_journal: 1e12,
        timezone: "",
        text: "1 < 2",
        mood: 4,
      }),
      "1700000000001-b.json": JSON.stringify({
        ...{
          ...common,
          id: "b",
          date_journal: 1.5e12,
          timezone: "Europe/Vienna",
          favourite: true,
          photos: ["b-1.png"],
        },
        type: "html",
        text: "<p>A&nbsp;<strong>bold</strong> *star*</p><p></p><table><tr><td>x</td><td>y</td></tr></table>",
      }),
      "b-1.png": PNG,
    }),
  );
  expect(entries).toMatchObject([
    {
      date: "2001-09-09",
      time: "10:46",
      text: "1 < 2",
      place: null,
      mood: null,
      details: { "Journey mood": "4" },
    },
    {
      date: "2017-07-14",
      time: "04:40",
      starred: true,
      text: "A **bold** \\*star\\*\n\n| x | y |\n| --- | --- |\n\n![](URL)",
    },
  ]);
  expect(warnings).toEqual([]);
});

test("Evernote: lines, boxes and files by their hash, with no entity ever expanded", async () => {
  const resource = (bytes, name) =>
    `<resource><data encoding="base64">\n${bytes.toString("base64").replace(/.{70}/g, "$&\n")}</data><mime>x/y</mime>
     <recognition><![CDATA[<r>scanned</r>]]></recognition><resource-attributes><file-name>${name}</file-name></resource-attributes></resource>`;
  const big = Buffer.alloc(700_001, "0123456789");
  const enex = `<?xml version="1.0"?><!DOCTYPE en-export [<!ENTITY x "expanded">]><en-export>
    <note><title>A/B &amp; &x;</title><content><![CDATA[ <?xml version="1.0"?><en-note><div>One&nbsp;line</div><div>Two</div><div><br/></div>
      <div><en-todo checked="true"/>Done</div><ul><li>Outer</li><ul><li>Inner</li></ul></ul><en-media hash="${MD5}" type="image/png"/>after</en-note>]]></content>
      <created>20181006T234414Z</created><tag>one</tag>${resource(PNG, "p.png")}${resource(big, "../../big.bin")}</note>
    <note><title>Undated</title></note>
    <note><created>20190101T000000Z</created><content><![CDATA[<en-note>${"<div>".repeat(20_000)}Deep</en-note>]]></content></note></en-export>`;
  const { entries, warnings, scope } = await readDiary(enex, { filename: "Notes.enex" });
  expect(entries).toMatchObject([
    {
      date: "2018-10-07",
      journal: "Notes",
      title: "A/B & &x;",
      tags: ["one"],
      text: "One line\nTwo\n\n[x] Done\n\n- Outer\n    - Inner\n\n![](URL)after",
      attachments: [{ name: "big.bin" }],
    },
    { text: "Deep" },
  ]);
  expect((await collect(openFile(scope, entries[0].attachments[0]).all())).equals(big)).toBe(true);
  expect(warnings).toEqual([expect.stringMatching(/^note 2: skipped/)]);
  expect(await readDiary(enex.slice(0, -40))).toMatchObject({
    status: "failed",
    imported: 1,
    error: expect.stringContaining("cut short"),
  });
});

test("a vault: dates from names, folders and front matter, embeds from anywhere, and no template", async () => {
  const { entries, warnings } = await readDiary(
    await zipOf({
      "V/2023/01/05.md":
        "![[cafe\u0301.png|100]] `![[code.png]]` ![view](../../files/a%20b.png) [[Other]] #inline",
      "V/2023-02-06 21-15-00 Late walk.md": "---\ntags: one two\nmood: good\nsleep: [7, 8]\n---\nDark.",
      "V/Trip.md": "---\ndate: 2023-03-07T23:30:00\n---\n![[gone.pdf]]",
      "V/Ideas.md": "None.",
      "V/Templates/2020-01-01.md": "{{date}}",
      "V/.obsidian/app.json": "{}",
      "V/files/caf\u00e9.png": PNG,
      "V/files/a b.png": await picture().jpeg().toBuffer(),
    }),
  );
  expect(entries).toMatchObject([
    {
      date: "2023-01-05",
      title: "",
      tags: ["inline"],
      text: "![](URL) `![[code.png]]` ![view](URL) [[Other]] #inline",
      photos: [{}, {}],
    },
    {
      date: "2023-02-06",
      time: "21:15",
      title: "Late walk",
      tags: ["one", "two"],
      mood: "good",
      details: { sleep: "7, 8" },
    },
    { date: "2023-03-07", time: "23:30", title: "Trip", text: "![[gone.pdf]]" },
  ]);
  expect(warnings.join("\n")).toMatch(
    /gone.pdf is not.*\n1 entry has no time.*\n.*Ideas.md.*no date.*\n.*is a template\.\n.*app.json.*the app’s own.*$/,
  );
});

test("a zipped jrnl folder, and a jrnl 1 file that quotes a bracketed date", async () => {
  const folder = await readDiary(
    await zipOf({
      "2020/08/29.txt": "[2020-08-29 09:00] One.\n",
      "2020/08/30.txt": "[2020-08-30 09:00] Two.",
    }),
  );
  expect(folder.entries.map(({ title }) => title)).toEqual(["One.", "Two."]);
  const old = await readDiary(
    "2013-06-09 15:39 Old. Times.\n\n2013-06-10 08:00 Next\n[2013-01-01 10:00] quoted\n",
  );
  expect(old.entries).toMatchObject([
    { title: "Old.", content: "Times." },
    { content: "[2013-01-01 10:00] quoted" },
  ]);
});
test("a Day One time with an offset is a moment, and an empty text gives way to the rich one", async () => {
  const entry = {
    creationDate: "2020-12-04T23:00:00+00:00",
    text: "",
    richText: '{"contents":[{"text":"Rich"}]}',
  };
  expect((await readDiary(JSON.stringify({ entries: [entry] }))).entries).toMatchObject([
    { date: "2020-12-05", time: "08:00", content: "Rich" },
  ]);
});
