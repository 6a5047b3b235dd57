import { answerImport, getImport } from "@/domain/imports";
import { runImports } from "@/domain/imports/job";
import sharp from "sharp";
import { expect, test } from "vitest";
import { someone, valueOf } from "../support/accounts";
import { sql, useDatabase } from "../support/database";
import { entriesOf, importFile } from "../support/imports";
import { zipOf } from "../support/zip";

useDatabase();

const answered = async (scope, id, answer) => {
  valueOf(await answerImport(scope, id, answer));
  await runImports();
  return getImport(scope, id);
};

test("a preview stores nothing, follows a corrected zone and order, and is imported as it was shown", async () => {
  const [scope, other] = [await someone("UTC"), await someone()];
  const file =
    "date,text\n2021-07-14T23:30:00Z,Last\n02/01/2020 10:00,First\nsoon,Lost\n2020-12-31 10:00,Middle";
  const { id, ...asked } = await importFile(scope, file, { preview: "true" });
  expect(asked).toMatchObject({ status: "failed", ambiguousDate: "02/01/2020 10:00" });

  expect(await answered(scope, id, { dateOrder: "dmy" })).toMatchObject({
    status: "previewed",
    preview: {
      entries: 3,
      samples: [{ date: "2020-01-02", content: "First" }, { content: "Middle" }, { date: "2021-07-14" }],
      warnings: [expect.stringContaining("“soon”")],
    },
  });
  expect((await answerImport(other, id, { isConfirmed: true })).kind).toBe("missing");
  const { preview } = await answered(scope, id, { dateOrder: "mdy", timeZone: "Asia/Tokyo" });
  expect(preview.samples.map(({ date }) => date)).toEqual(["2020-02-01", "2020-12-31", "2021-07-15"]);
  expect(await entriesOf(scope)).toEqual([]);

  expect(await answered(scope, id, { isConfirmed: true })).toMatchObject({
    status: "done",
    imported: 3,
    preview: null,
  });
  expect(await entriesOf(scope)).toMatchObject(
    preview.samples.map(({ date, time, content }) => ({ date, time, content })),
  );
  expect((await answerImport(scope, id, { isConfirmed: true })).kind).toBe("invalid");
  expect(await sql("select from files")).toEqual([]);
});

test("the middle of a long diary is near its middle, whatever the order of its file", async () => {
  const rows = Array.from({ length: 1000 }, (_, at) => `${1000 + ((at * 7) % 1000)}-01-01 10:00,Words`);
  const { preview } = await importFile(await someone(), `date,text\n${rows.join("\n")}`, { preview: "true" });
  const [first, middle, last] = preview.samples.map(({ date }) => parseInt(date));
  expect([preview.entries, first, last, Math.abs(middle - 1500) < 100]).toEqual([1000, 1000, 1999, true]);
});

test.each([{}, { preview: "true" }])(
  "a file with no entry is not done, and its report says why: %j",
  async (options) => {
    const file = JSON.stringify({ activeNotes: [], trashedNotes: [{ content: "Gone" }] });
    expect(await importFile(await someone(), file, options)).toMatchObject({
      status: "failed",
      error: "The file was read as Simplenote, but no entry was found in it.",
      warnings: [expect.stringContaining("in the trash")],
    });
  },
);

test("a preview shows an entry's pictures where they will stand, and counts what is here already", async () => {
  const scope = await someone();
  const picture = await sharp({ create: { width: 900, height: 600, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  const notes = {
    "2024-03-05.md": "Before\n\n![](sea.png)\n\nAfter ![](list.pdf)",
    "sea.png": picture,
    "list.pdf": "%PDF-1.4",
  };
  await importFile(scope, await zipOf(notes));
  const file = await zipOf({ ...notes, "2024-03-06.md": "New" });
  const { preview } = await importFile(scope, file, { preview: "true" });
  expect(preview).toMatchObject({ entries: 2, duplicates: 1 });
  const [{ content, pictures }] = preview.samples;
  expect(content).toBe("Before\n\n![](/api/v1/photos/0)\n\nAfter *list.pdf*");
  expect(pictures).toMatchObject([{ id: "0", width: 900, height: 600 }]);
  expect(await sharp(Buffer.from(pictures[0].url.split(",")[1], "base64")).metadata()).toMatchObject({
    format: "webp",
  });
  expect((await importFile(await someone(), file, { preview: "true" })).preview.duplicates).toBe(0);
});
