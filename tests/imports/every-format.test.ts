import { APP_FORMATS, GENERAL_FORMATS } from "@/core/formats/recognising/formats";
import { undoImport } from "@/domain/imports";
import iconv from "iconv-lite";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { DIARIES } from "../support/diaries";
import { importFile } from "../support/imports";
import { readFile, refusalOf } from "../support/reading";
import { READINGS } from "../support/readings";
import { tarOf } from "../support/tar";
import { zipOf } from "../support/zip";

useDatabase();

const sent = ({ files, text }) => (files ? zipOf(files) : text);
const changed = (files, change) => Object.fromEntries(Object.entries(files).map(change));

test("every format but our own archive has a file here", () => {
  const names = [...APP_FORMATS, ...GENERAL_FORMATS].map(({ name }) => name);
  expect(new Set(["Commonplace", ...[...DIARIES, ...READINGS].map(({ format }) => format)])).toEqual(
    new Set(names),
  );
});

describe.each([...DIARIES, ...READINGS])("$format", (diary) => {
  const { format, entries, books = [], warnings = [] } = diary;
  const files = diary.files ?? { diary: diary.text };

  test("is claimed by its reader alone, which accounts for all of it", async () => {
    expect(await readFile(await sent(diary))).toMatchObject({
      claims: [format],
      entries,
      books,
      warnings: warnings.map((words) => expect.stringMatching(words)),
    });
  });

  test("gives the same entries however it is named, packed and saved", async () => {
    const whole = await sent(diary);
    const saved = (encode) =>
      zipOf(
        changed(files, ([name, content]) => [name, typeof content === "string" ? encode(content) : content]),
      );
    const windows = (text) => text.replaceAll("\n", "\r\n");
    const dated = changed(files, ([name, content]) => [`2030-01-10/${name}`, content]);
    const ways = {
      renamed: [whole, "Diary 2030-01-10.txt"],
      "named as a note": [whole, "2030-01-10.md"],
      zipped: [await zipOf({ "Export 2030-01-10.bin": whole })],
      "zipped twice": [await zipOf({ "a.zip": await zipOf({ "b.dat": whole }), "Read me.txt": "Enjoy" })],
      gzipped: [gzipSync(whole), "export.gz"],
      "in a dated folder": [await zipOf(dated)],
      "as tar": [tarOf(dated)],
      "as tgz": [
        gzipSync(tarOf(changed(files, ([name, content]) => [`./${"long ".repeat(40)}/${name}`, content]))),
      ],
      "with a byte order mark": [await saved((text) => `\ufeff${windows(text)}`)],
      "in UTF-16": [await saved((text) => iconv.encode(windows(text), "utf-16le", { addBOM: true }))],
      "in Windows-1252": [await saved((text) => iconv.encode(text, "windows-1252"))],
      "with extensions in capitals": [
        await zipOf(
          changed(files, ([name, content]) => [
            name.replace(/\.(md|txt|json|html|xml|csv)$/, (end) => end.toUpperCase()),
            content,
          ]),
        ),
      ],
    };
    const clean = await readFile(whole);
    for (const [way, [content, name]] of Object.entries(ways)) {
      // Word has no way to write that, and a few letters among so many tags do not show it.
      if (way === "in Windows-1252" && format === "Word") {
        expect(await refusalOf(content)).toMatch(/encoding that cannot be told/);
        continue;
      }
      const { claims, entries, books } = await readFile(content, name);
      expect({ claims, entries, books }, way).toEqual({
        claims: [format],
        entries: clean.entries,
        books: clean.books,
      });
    }
  });
});

test("importing each again adds nothing, and undoing takes it all away", async () => {
  const scope = await someone();
  for (const diary of DIARIES) {
    const [file, count] = [await sent(diary), diary.entries.length];
    const first = await importFile(scope, file);
    expect(first, diary.format).toMatchObject({ status: "done", format: diary.format, imported: count });
    expect(await importFile(scope, file), diary.format).toMatchObject({
      status: "done",
      imported: 0,
      duplicates: count,
    });
    valueOf(await undoImport(scope, first.id));
    const left =
      "select from entries union all select from photos union all select from files union all select from tags";
    expect(await sql(left), diary.format).toEqual([]);
  }
  expect(await sql("select from journals")).toHaveLength(1);
}, 120_000);
