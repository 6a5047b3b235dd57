// A small, untidy export in each format, with what it is to give. `files` go into a ZIP, and `text` is sent as it is.
import { picture } from "./pictures";
import { paragraph, run, wordFiles } from "./word";

const PNG = await picture().png().toBuffer();
const json = (value) => JSON.stringify(value, null, 1);
const hex = (digit) => digit.repeat(32);

/** It has letters that each encoding spells in its own way. */
const WORDS = "Un héron à côté du café, où l’on était bien";
const NOON = /no time in the file, so 12:00 is assumed/;
const OWN = /the app’s own/;
const TRASH = /in the trash/;

const applePage = (header, assets, title, body) => `<!DOCTYPE html>
<html><head><style>span.s3 {font-family: 'UI'; font-weight: bold}</style></head><body>
<p class="p1"><span class="s1"><div class='pageContainer'><div class="pageHeader">${header}</div><div class="assetGrid">${assets}</div>${title}<div class='bodyText'></span></p>
${body}
<p class="p1"><span class="s1"></div></div></span></p></body></html>`;
const appleAsset = (id, type, inside) => `<div id="${id}" class="gridItem assetType_${type}">${inside}</div>`;
const row = (fields) =>
  `<r>${Object.entries(fields)
    .map(([name, value]) => `<${name}>${value}</${name}>`)
    .join("\n")}</r>`;
const joplinItem = (id, type, title, body, fields = {}) => ({
  [`${hex(id)}.md`]: [
    title,
    body,
    Object.entries({ id: hex(id), ...fields, type_: type })
      .map((field) => field.join(": "))
      .join("\n"),
  ]
    .filter(Boolean)
    .join("\n\n"),
});
const bearNote = (name, text, info) => ({
  [`Notes.bear2bk/${name}.textbundle/text.md`]: text,
  [`Notes.bear2bk/${name}.textbundle/info.json`]: json({
    "net.shinyfrog.bear": { creationDate: "2021-07-14T16:45:00Z", uniqueIdentifier: name, ...info },
  }),
});
const node = (type, children, more) => ({
  type,
  children: typeof children === "string" ? [{ type: "text", text: children }] : children,
  ...more,
});
const standardNote = (uuid, content) => ({
  content_type: "Note",
  uuid,
  created_at: `2021-07-1${uuid}T16:45:00.000Z`,
  content,
});
const post = (fields, more = "") =>
  `<item>${Object.entries(fields)
    .map(([name, value]) => `<${name}><![CDATA[${value}]]></${name}>`)
    .join("\n")}${more}</item>`;

export const DIARIES = [
  {
    format: "Day One",
    files: {
      "Walks.json": json({
        metadata: {},
        entries: [{ uuid: "D1", creationDate: "2021-07-14T16:45:00Z", text: `# Pier\n${WORDS}` }],
      }),
    },
    entries: [{ at: "2021-07-14 18:45", title: "Pier", text: WORDS, journal: "Walks" }],
  },
  {
    format: "Day One text",
    files: {
      "Journal.txt": `\tDate:\tJuly 14, 2021 at 6:45:10\u00a0PM GMT+9\n\tWeather:\t24°C Clear\n\tLocation:\tPier Road, Harbour\n\n# Pier\n${WORDS}\\.\n\n![](photos/a.png)\n\n\tDate:\t15 July 2021 at 07:05:00 BST\n\nRain.\n`,
      "photos/a.png": PNG,
    },
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier",
        text: `${WORDS}.\n\n{a.png}`,
        place: { name: "Pier Road, Harbour" },
        details: { Weather: "24°C Clear" },
      },
      { at: "2021-07-15 07:05", text: "Rain." },
    ],
  },
  {
    format: "Day One Classic",
    files: {
      "Journal.dayone/entries/C1.doentry": `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0"><dict>
        <key>Creation Date</key><date>2021-07-14T16:45:00Z</date><key>Entry Text</key><string>${WORDS} &amp; moi</string>
        <key>Location</key><dict><key>Latitude</key><real>1.5</real><key>Longitude</key><real>2.5</real><key>Place Name</key><string>Pier</string></dict>
        <key>Starred</key><true/><key>Tags</key><array><string>birds</string></array>
        <key>Time Zone</key><string>Asia/Tokyo</string><key>UUID</key><string>C1</string></dict></plist>`,
      "Journal.dayone/photos/C1.png": PNG,
    },
    entries: [
      {
        at: "2021-07-15 01:45",
        text: `${WORDS} & moi`,
        starred: true,
        tags: ["birds"],
        files: ["C1.png"],
        place: { name: "Pier", latitude: 1.5 },
      },
    ],
  },
  {
    format: "Journey",
    files: {
      "j1/j1.json": json({
        id: "j1",
        dateOfJournal: "2021-07-14T16:45:00.000Z",
        timezone: "America/Lima",
        type: "html",
        text: `<p>${WORDS}</p>`,
        favourite: true,
        location: { lat: null, lng: null },
        weather: { degreeC: 20.4 },
      }),
      "j1/a.png": PNG,
      "j2/j2.json": json({
        id: "j2",
        dateOfJournal: "2021-07-15T16:45:00.000Z",
        text: "AAAA",
        encrypted: true,
      }),
    },
    entries: [
      {
        at: "2021-07-14 11:45",
        text: WORDS,
        starred: true,
        place: null,
        files: ["a.png"],
        details: { Weather: "20 °C" },
      },
    ],
    warnings: [/j2.json.*encrypted/],
  },
  {
    format: "Apple Journal",
    files: {
      "index.html": "<html><body>2021-07-14</body></html>",
      "Entries/2021-07-14_Pier.html": applePage(
        "Mittwoch, 14. Juli 2021",
        appleAsset("P", "photo", '<img src="../Resources/P.png"/>') +
          appleAsset("S", "audio", "<div>0:12</div>") +
          appleAsset(
            "M",
            "multiPinMap",
            '<img src="../Resources/M.png"/><div class="gridItemOverlayFooter">Pier</div>',
          ) +
          appleAsset("F", "stateOfMind", "<div>Calm</div><div>Weather</div>"),
        `<div class='reflectionPrompt'>What did you see?</div><div class='title'></span><span class="s2">At the </span><span class="s2">pier</span><span class="s1"></div>`,
        `<p class="p2"><span class="s2">${WORDS}, </span><span class="s3">enfin</span></p>\n<ul><li>Tea</li></ul>`,
      ),
      "Entries/Renamed.html": applePage("Thursday, July 15, 2021", "", "", "<p>Rain.</p>"),
      "Resources/P.png": PNG,
      "Resources/S.m4a": "sound",
      "Resources/M.png": PNG,
      "Resources/M.json": json({
        visits: [{ placeName: "Pier", city: "Harbour", latitude: 1.5, longitude: 2.5 }, { placeName: "Inn" }],
      }),
    },
    entries: [
      {
        ...{
          at: "2021-07-14 12:00",
          title: "At the pier",
          text: `${WORDS}, **enfin**\n\n- Tea`,
          mood: "Calm",
          files: ["P.png", "S.m4a"],
        },
        place: { name: "Pier, Harbour", latitude: 1.5 },
        details: { Prompt: "What did you see?", Places: "Inn", "State of mind": "Weather" },
      },
      { at: "2021-07-15 12:00", text: "Rain." },
    ],
    warnings: [NOON, OWN],
  },
  {
    format: "Diarium",
    files: {
      "Diarium_2030-01-01_2030-01-15.json": json([
        {
          date: "2021-07-14T18:45:09.1234567",
          heading: "Pier",
          html: `<p>${WORDS}</p>`,
          rating: 3,
          tags: ["birds"],
          tracker: ["Sleep: 7:30"],
          location: [1.5, 2.5],
        },
        { date: "soon", heading: "", html: "" },
      ]),
      "media/2021-07-14_184509123/a.png": PNG,
    },
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier",
        text: WORDS,
        tags: ["birds"],
        files: ["a.png"],
        place: { latitude: 1.5 },
        details: { Rating: "3 of 5", Trackers: "Sleep: 7:30" },
      },
    ],
    warnings: [/entry 2.*no date/],
  },
  {
    format: "Diaro",
    files: {
      "DiaroBackup.xml": `<data version="2">
        <table name="diaro_entries">${row({ uid: "e", date: 1626281100000, tz_offset: "-09:30", title: "Pier", text: WORDS, folder_uid: "f", location_uid: "l", tags: ",t,", mood: 2, weather_temperature: 0 })}</table>
        <table name="diaro_folders">${row({ uid: "f", title: "Walks" })}</table><table name="diaro_tags">${row({ uid: "t", title: "birds" })}</table>
        <table name="diaro_locations">${row({ uid: "l", title: "Pier", lat: 1.5, lng: 2.5 })}</table>
        <table name="diaro_attachments">${row({ entry_uid: "e", filename: "b.png", position: 2 })}${row({ entry_uid: "e", filename: "a.png", position: 1 })}</table></data>`,
      "media/photo/a.png": PNG,
    },
    entries: [
      {
        at: "2021-07-14 07:15",
        title: "Pier",
        text: WORDS,
        journal: "Walks",
        tags: ["birds"],
        mood: "Happy",
        details: null,
        place: { name: "Pier" },
        files: ["a.png", "b.png is missing"],
      },
    ],
  },
  {
    format: "Daylio",
    text: `full_date,date,weekday,time,mood,activities,note_title,note\n2021-07-14,14 July,Wednesday,6:45 pm,rad,"birds","","${WORDS}"\n`,
    entries: [{ at: "2021-07-14 18:45", text: WORDS, mood: "rad", tags: ["birds"] }],
  },
  {
    format: "Daylio backup",
    files: {
      "backup.daylio": Buffer.from(
        JSON.stringify({
          version: 15,
          dayEntries: [
            {
              year: 2021,
              month: 0,
              day: 31,
              hour: 0,
              minute: 5,
              mood: 3,
              note: `${WORDS}<br><b>Oui</b>`,
              tags: [7],
              assets: [1],
            },
            { year: 2021, month: 11, day: 1, hour: 9, minute: 0, mood: 6 },
          ],
          customMoods: [
            { id: 3, custom_name: "", mood_group_id: 3 },
            { id: 6, custom_name: "cosy", mood_group_id: 2 },
          ],
          tags: [{ id: 7, name: "birds" }],
          assets: [{ id: 1, checksum: "abc" }],
        }),
      )
        .toString("base64")
        .replace(/.{76}/g, "$&\n"),
      "assets/photos/2021/1/abc": PNG,
    },
    entries: [
      { at: "2021-01-31 00:05", text: `${WORDS}\n**Oui**`, mood: "meh", tags: ["birds"], files: ["abc"] },
      { at: "2021-12-01 09:00", mood: "cosy" },
    ],
  },
  {
    format: "jrnl",
    text: `[14/07/2021 18:45] Pier.\n${WORDS}\n[13/07/2021, 23:33:10] Ann: which train?\n[13/07/2021, 23:34:02] Ben: the late one\n\n[15/07/2021 07:05] Rain.\n`,
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier.",
        text: `${WORDS}\n[13/07/2021, 23:33:10] Ann: which train?\n[13/07/2021, 23:34:02] Ben: the late one`,
      },
      { title: "Rain." },
    ],
    warnings: [/13\/07\/2021, 23:33:10.*stays in this entry/],
  },
  {
    format: "jrnl",
    text: json({ tags: {}, entries: [{ title: "Pier.", body: WORDS, date: "2021-07-14", time: "18:45" }] }),
    entries: [{ at: "2021-07-14 18:45", text: WORDS }],
  },
  {
    format: "RedNotebook",
    files: {
      "2021-07.txt": `14: {text: "= Pier =\\n\\n${WORDS}, //vraiment// --non-- http://a.example/b//c\\n+ One\\n[\\"\\"file:///home/me/a\\"\\".png?300]"}\n15:\n  Ideas: {Kite: null}\n  text: !!python/unicode 'Rain.'\n16: {text: ''}\n`,
      "2021-08.txt": "{}\n",
      "a.png": PNG,
    },
    entries: [
      {
        at: "2021-07-14 12:00",
        title: "Pier",
        text: `${WORDS}, *vraiment* ~~non~~ http://a.example/b//c\n1. One\n{a.png}`,
      },
      { text: "Rain.", tags: ["Ideas"], details: { Ideas: "Kite" } },
    ],
    warnings: [/day 16.*nothing else/, NOON],
  },
  {
    format: "Mini Diary",
    text: json({
      metadata: { application: "Mini Diary" },
      entries: { "2021-07-14": { title: "Pier", text: WORDS } },
    }),
    entries: [{ at: "2021-07-14 12:00", title: "Pier", text: WORDS }],
    warnings: [NOON],
  },
  {
    format: "Memos",
    files: {
      "manifest.json": json({ format: "memos-export" }),
      "memos/m1.json": json({
        ...{
          uid: "m1",
          createTime: "2021-07-14T16:45:00Z",
          contentPath: "memos/m1.md",
          pinned: true,
          space: { title: "Walks" },
        },
        location: { placeholder: "Pier", latitude: 1.5, longitude: 2.5 },
        attachments: [
          { uid: "a1", filename: "a: b.png", path: "attachments/a1/a_ b.png" },
          { filename: "c.pdf", externalLink: "https://a.example/c.pdf" },
        ],
      }),
      "memos/m1.md": `## 2020-01-01\n${WORDS} ![](/file/attachments/a1/a.png)`,
      "memos/m2.json": json({
        uid: "m2",
        createTime: "2021-07-15T05:05:00Z",
        contentPath: "memos/m2.md",
        parent: "m1",
      }),
      "memos/m2.md": "Rain.",
      "attachments/a1/a_ b.png": PNG,
    },
    entries: [
      {
        at: "2021-07-14 18:45",
        text: `## 2020-01-01\n${WORDS} ![]({a: b.png})\n\nhttps://a.example/c.pdf`,
        journal: "Walks",
        starred: true,
        place: { name: "Pier" },
      },
      { text: "Rain.\n\n[The memo that this comments on](/entries/memos-m1)" },
    ],
    warnings: [OWN],
  },
  {
    format: "Journiv",
    files: {
      "data.json": json({
        export_version: "1.1",
        journals: [
          {
            title: "Walks",
            external_id: "w",
            entries: [
              {
                ...{
                  title: "Pier",
                  entry_datetime_utc: "2021-07-14T16:45:00",
                  entry_timezone: "Asia/Tokyo",
                  tags: ["birds"],
                  mood_log: { mood_name: "happy" },
                },
                content_delta: {
                  ops: [
                    { insert: `${WORDS} `, attributes: null },
                    { insert: "*enfin* ", attributes: { bold: true } },
                    { insert: "\nTea" },
                    { insert: "\n", attributes: { list: "checked" } },
                    { insert: { image: "id-a" } },
                    { insert: "After\n" },
                  ],
                },
                media: [{ filename: "a.png", file_path: "e/x.png", external_id: "id-a" }],
              },
            ],
          },
        ],
        moments: [
          {
            logged_at_utc: "2021-07-15T05:05:00Z",
            logged_timezone: "UTC",
            note: "Wet.",
            primary_mood_name: "calm",
            entry: { content_plain_text: "Rain.", journal_external_id: "w" },
          },
        ],
      }),
      "media/e/x.png": PNG,
    },
    entries: [
      {
        at: "2021-07-15 01:45",
        text: `${WORDS} **\\*enfin\\***\n\n- [x] Tea\n\n{a.png}\n\nAfter`,
        journal: "Walks",
        mood: "happy",
        tags: ["birds"],
      },
      { at: "2021-07-15 05:05", text: "Rain.\n\nWet.", journal: "Walks", mood: "calm" },
    ],
  },
  {
    format: "DailyTxT",
    files: {
      "tags.json": json({ tags: [{ id: 1, name: "birds" }] }),
      "2021/07.json": json({
        days: [
          {
            date_written: "01.01.2030, 10:00",
            day: 14,
            text: WORDS,
            tags: [1],
            isBookmarked: true,
            files: [{ filename: "a.png" }],
          },
          { day: 15 },
        ],
      }),
      "files/a.png": PNG,
    },
    entries: [{ at: "2021-07-14 12:00", text: WORDS, tags: ["birds"], starred: true, files: ["a.png"] }],
    warnings: [/nothing else/, NOON],
  },
  {
    format: "Evernote",
    files: {
      "Walks.enex": `<en-export>\n<note><created>20210714T164500Z</created><content><![CDATA[<en-note>${WORDS}</en-note>]]></content></note></en-export>`,
    },
    entries: [{ at: "2021-07-14 18:45", text: WORDS, journal: "Walks" }],
  },
  {
    format: "Notion",
    files: {
      [`Walks ${hex("1")}.csv`]: 'Name,Date,Tags\nPier,"July 14, 2021",birds\n',
      [`Walks ${hex("1")}_all.csv`]: 'Name,Date,Tags\nPier,"July 14, 2021",birds\n',
      [`Walks ${hex("1")}/Pier ${hex("2")}.md`]: `# Pier\n\nCreated: January 1, 2030 9:00 AM\nDate: July 14, 2021 6:45 PM (GMT+2)\nTags: open sea, birds\nMood: good\n\n${WORDS}\n\n![](Pier/a%20(1).png)`,
      [`Walks ${hex("1")}/Pier/a (1).png`]: PNG,
      [`July 15, 2021 ${hex("3")}.md`]: "# @July 15, 2021\n\nRain.",
      [`Ideas ${hex("4")}.md`]: "# Ideas\n\nNone.",
    },
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier",
        text: `${WORDS}\n\n{a (1).png}`,
        journal: "Walks",
        tags: ["open sea", "birds"],
        mood: "good",
      },
      { at: "2021-07-15 12:00", title: "", text: "Rain." },
    ],
    warnings: [/Ideas.*no date/, NOON, OWN],
  },
  {
    format: "Google Keep",
    files: {
      "Takeout/Notizen/Pier.json": json({
        createdTimestampUsec: 1626281100000000,
        title: "Pier",
        textContent: WORDS,
        labels: [{ name: "birds" }],
        attachments: [{ filePath: "1.2.jpeg" }],
      }),
      "Takeout/Notizen/Pier.html": "<html>Pier</html>",
      "Takeout/Notizen/1.2.png": PNG,
      "Takeout/Notizen/2030-01-01.json": json({
        userEditedTimestampUsec: 1626325500000000,
        listContent: [{ text: "Tea", isChecked: true }],
      }),
      "Takeout/Notizen/Old.json": json({ createdTimestampUsec: 1e15, isTrashed: true, textContent: "Gone" }),
    },
    entries: [
      { at: "2021-07-14 18:45", title: "Pier", text: WORDS, tags: ["birds"], files: ["1.2.jpeg"] },
      { at: "2021-07-15 07:05", text: "- [x] Tea" },
    ],
    warnings: [/last change is assumed/, TRASH, OWN],
  },
  {
    format: "Bear",
    files: {
      ...bearNote(
        "2030-01-01",
        `# Pier\n${WORDS} #open sea# #birds\n![](assets/a%20b.png)<!-- {"width":300} -->`,
        { pinned: 1 },
      ),
      "Notes.bear2bk/2030-01-01.textbundle/assets/a b.png": PNG,
      ...bearNote("Old", "Gone", { trashed: 1 }),
      ...bearNote("Locked", "", { encrypted: 1 }),
    },
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier",
        text: `${WORDS} open sea #birds\n{a b.png}`,
        tags: ["open sea"],
        starred: true,
      },
    ],
    warnings: [TRASH, /Locked.*encrypted/],
  },
  {
    format: "Standard Notes",
    files: {
      "Standard Notes Backup and Import File.txt": json({
        version: "004",
        items: [
          { content_type: "SN|ItemsKey", uuid: "k", content: { itemsKey: "secret" } },
          standardNote("4", {
            title: "Pier",
            starred: true,
            noteType: "super",
            text: JSON.stringify({
              root: node("root", [
                node("heading", "Seen", { tag: "h2" }),
                node("paragraph", [
                  { type: "text", text: WORDS, format: 2 },
                  { type: "linebreak" },
                  node("link", "map", { url: "https://a.example/" }),
                ]),
                node(
                  "list",
                  [
                    node("listitem", "Tea", { checked: true }),
                    node("listitem", [node("list", [node("listitem", "Milk")], { listType: "number" })]),
                  ],
                  { listType: "check" },
                ),
                node("table", [
                  node("tablerow", [
                    node("tablecell", [node("paragraph", "a")]),
                    node("tablecell", [node("paragraph", "b")]),
                  ]),
                ]),
                { type: "snfile" },
              ]),
            }),
          }),
          standardNote("5", { noteType: "rich-text", text: "<p><b>Rain.</b></p>" }),
          standardNote("6", { noteType: "authentication", text: '[{"secret":"ABC"}]' }),
          standardNote("7", { text: "Gone", trashed: true }),
          { content_type: "Tag", uuid: "t", content: { title: "birds", references: [{ uuid: "4" }] } },
        ],
      }),
      "Items/Note/2030-01-01-4.txt": "Again",
    },
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier",
        tags: ["birds"],
        starred: true,
        text: `## Seen\n\n*${WORDS}*\n[map](https://a.example/)\n\n- [x] Tea\n  1. Milk\n\n| a | b |\n| --- | --- |`,
      },
      { text: "**Rain.**" },
    ],
    warnings: [/file in it is not in the backup/, /log-in codes/, TRASH, /1 other item/, OWN],
  },
  {
    format: "Simplenote",
    files: {
      "source/notes.json": json({
        activeNotes: [
          {
            id: "1",
            creationDate: "2021-07-14T16:45:00.000Z",
            content: `Pier\r\n\r\n${WORDS}`,
            tags: ["birds"],
          },
          { id: "2", creationDate: "2021-07-15T05:05:00.000Z", content: "Rain." },
        ],
        trashedNotes: [{ id: "3", creationDate: "2021-07-16T05:05:00.000Z", content: "Gone" }],
      }),
      "2030-01-01.txt": "Again",
      "2030-01-02.txt": "Again",
    },
    entries: [
      { at: "2021-07-14 18:45", title: "Pier", text: WORDS, tags: ["birds"] },
      { title: "", text: "Rain." },
    ],
    warnings: [TRASH, OWN],
  },
  {
    format: "Joplin",
    files: {
      ...joplinItem("a", 1, "Pier", `${WORDS}\n\n![a.png](:/${hex("d")}) [on](:/${hex("b")})\n\nwind: none`, {
        parent_id: hex("c"),
        latitude: "1.5",
        longitude: "2.5",
        created_time: "2030-01-01T00:00:00.000Z",
        user_created_time: "2021-07-14T16:45:00.000Z",
      }),
      ...joplinItem("b", 1, "Gone", "Gone", {
        deleted_time: 5,
        user_created_time: "2021-07-15T16:45:00.000Z",
      }),
      ...joplinItem("c", 2, "Walks"),
      ...joplinItem("d", 4, "a.png"),
      ...joplinItem("e", 5, "birds"),
      ...joplinItem("f", 6, "", "", { note_id: hex("a"), tag_id: hex("e") }),
      [`resources/${hex("d")}.png`]: PNG,
    },
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier",
        text: `${WORDS}\n\n{a.png} [on](/entries/joplin-${hex("b")})\n\nwind: none`,
        journal: "Walks",
        tags: ["birds"],
        place: { latitude: 1.5 },
      },
    ],
    warnings: [TRASH],
  },
  {
    format: "WordPress",
    text: `<?xml version="1.0" encoding="UTF-8" ?>\n<rss xmlns:wp="http://wordpress.org/export/1.2/"><channel>${[
      post(
        {
          title: "Pier &amp; sea",
          "content:encoded": `${WORDS}\n<em>Oui</em>\n\n[caption id="a"]<img src="https://a.example/a.png" /> A heron[/caption]`,
          "wp:post_date": "2021-07-14 18:45:00",
          "wp:status": "draft",
          "wp:post_type": "post",
        },
        '<category nicename="uncategorized">Uncategorized</category><category nicename="birds">birds</category><wp:comment/>',
      ),
      post({
        "content:encoded": "Gone",
        "wp:post_date": "2021-07-15 18:45:00",
        "wp:status": "trash",
        "wp:post_type": "post",
      }),
      post({ title: "About", "wp:post_type": "page" }),
    ].join("\n")}</channel></rss>`,
    entries: [
      {
        at: "2021-07-14 18:45",
        title: "Pier & sea",
        text: `${WORDS}\n*Oui*\n\n![](https://a.example/a.png) A heron`,
        tags: ["birds"],
      },
    ],
    warnings: [/address of 1 picture/, /1 comment/, TRASH, /1 “page” item/],
  },
  {
    format: "Word",
    files: wordFiles(
      [
        paragraph(run("Wednesday, 14 Ju", "<w:b/>") + run("ly 2021 6:45 PM")),
        paragraph("Seen", '<w:pStyle w:val="berschrift2"/>'),
        paragraph(
          `${run(`${WORDS} `)}${run("en", "<w:b/>")}${run("fin", "<w:b/>")}<w:del>${run("not")}</w:del>${run(" *star* ", '<w:i w:val="0"/>')}<w:hyperlink r:id="l">${run("map")}</w:hyperlink><w:r><w:footnoteReference w:id="2"/></w:r>`,
        ),
        paragraph("Tea", '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>'),
        `<w:tbl><w:tr><w:tc>${paragraph("15 July 2021")}</w:tc><w:tc>${paragraph("b")}</w:tc></w:tr></w:tbl>`,
        paragraph('<w:r><w:drawing><a:blip r:embed="p"/></w:drawing></w:r>'),
        paragraph(`${run("16 July")}<w:r><w:br/></w:r>${run("Rain.")}`),
      ].join("\n"),
      {
        "word/_rels/document.xml.rels":
          '<Relationships><Relationship Id="l" Target="https://a.example/"/><Relationship Id="p" Target="media/a.png"/></Relationships>',
        "word/styles.xml":
          '<w:styles><w:style w:styleId="berschrift2"><w:name w:val="heading 2"/></w:style></w:styles>',
        "word/numbering.xml":
          '<w:numbering><w:abstractNum w:abstractNumId="0"><w:lvl><w:numFmt w:val="decimal"/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num></w:numbering>',
        "word/footnotes.xml": `<w:footnotes><w:footnote w:id="2">${paragraph("Torn")}</w:footnote></w:footnotes>`,
        "word/media/a.png": PNG,
      },
    ),
    entries: [
      {
        at: "2021-07-14 18:45",
        text: `## Seen\n\n${WORDS} **enfin** \\*star\\* [map](https://a.example/) (Torn)\n\n1. Tea\n\n| 15 July 2021 | b |\n| --- | --- |\n\n{a.png}`,
      },
      { at: "2021-07-16 12:00", text: "Rain." },
    ],
    warnings: [/has no year/, NOON],
  },
  {
    format: "CSV",
    text: `Date,Text\n2021-07-14 18:45,"${WORDS}"\n`,
    entries: [{ at: "2021-07-14 18:45", text: WORDS }],
  },
  {
    format: "Markdown",
    text: `# 2021\n\n## July\n\n### 2021-07-14 06:45:00 PM The pier.\n${WORDS}\n\n### [[2021-07-15]]\nRain.\n\n## August\n\n### 8 August 2021 Sun at last\nDry.\n`,
    entries: [
      { at: "2021-07-14 18:45", title: "The pier.", text: WORDS },
      { at: "2021-07-15 12:00", text: "Rain." },
      { at: "2021-08-08 12:00", title: "Sun at last" },
    ],
    warnings: [NOON],
  },
  {
    format: "Logseq",
    files: {
      "journals/2021_07_14.md": `tags:: birds, [[open sea]]\nmood:: good\n\n- ${WORDS} #[[long walk]]\n  id:: 1\n  seen:: twice\n\t- ![](../assets/a.png){:height 3, :width 4}\n- TODO Tea\n  :LOGBOOK:\n  CLOCK: [2021-07-14 Wed 09:00:00]\n  :END:\n-`,
      "journals/2021_07_15.md": "-",
      "logseq/bak/journals/2021_07_14/2030-01-01T10_11_12.123Z.Desktop.md": "- Un",
      "assets/a.png": PNG,
    },
    entries: [
      {
        at: "2021-07-14 12:00",
        text: `- ${WORDS} long walk\n  seen: twice\n\t- {a.png}\n- [ ] Tea`,
        tags: ["birds", "open sea", "long walk"],
        mood: "good",
      },
    ],
    warnings: [/07_15.*nothing else/, NOON, /a backup/],
  },
  {
    format: "Text",
    text: `My diary\n\nFriday, 31 December 2021, 6:45 pm\n=====\n${WORDS}\n1 January 2022 is tomorrow.\n\nSunday 2 January\nRain.\n\n31 February 2022\nOdd.\n\nMarch 2022\n\n**3.3.2022:**\nDry.\n`,
    entries: [
      { at: "2021-12-31 18:45", text: `${WORDS}\n1 January 2022 is tomorrow.` },
      { at: "2022-01-02 12:00", text: "Rain.\n\n31 February 2022\nOdd." },
      { at: "2022-03-03 12:00", text: "Dry." },
    ],
    warnings: [/line 1.*before the first date/, /has no year/, /” opens no day/, NOON],
  },
];
