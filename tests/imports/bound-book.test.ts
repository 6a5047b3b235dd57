import { expect, test } from "vitest";
import { getFullText } from "@/domain/books";
import { readBookFile } from "@/domain/books/file-formats";
import { exportDiary, planBoundBook, shelveBoundBook } from "@/domain/exports";
import { addPhoto } from "@/domain/photos";
import { someone, valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { write } from "../support/entries";
import { exported } from "../support/imports";
import { picture } from "../support/pictures";
import { unzip } from "../support/zip";

useDatabase();

async function diary() {
  const scope = await someone();
  await write(scope, {
    title: "Later",
    content: "# Own heading\nHome. #trip",
    date: "2024-02-01",
    time: "08:00",
  });
  const content = "I <3 \x0bthis [place](/entries/1) and [that](https://example.com/a?b=1&c=2) #trip";
  const { id } = await write(scope, { title: "<Off>", content, date: "2024-01-31", time: "21:00" });
  await addPhoto(scope, await picture().png().toBuffer(), id);
  await write(scope, { content: "Left out.", date: "2024-01-15" });
  return scope;
}

test("chosen entries become a book on the shelf, oldest first, with a chapter a month", async () => {
  const scope = await diary();
  const book = valueOf(await shelveBoundBook(scope, { tag: "trip" }));
  expect(book).toMatchObject({ title: "Diary, 2024", chapterCount: 2 });
  expect(await getFullText(scope, book.id)).toMatch(
    /^# January 2024\n\n### <Off>\n\nWednesday, 31 January 2024 · 21:00\n\nI <3 this[^]*# February 2024/,
  );
  expect(await getFullText(scope, book.id)).not.toContain("Left out");
});

test("the EPUB starts as one must, lists all that it holds, and reads back", async () => {
  const epub = await exported(await diary(), {
    format: "epub",
    from: "2024-01-20",
    title: "Ours & more",
    author: "Me",
  });
  expect(epub.toString("latin1", 30, 58)).toBe("mimetypeapplication/epub+zip");
  const files = await unzip(epub);
  const listed = [...String(files["book/package.opf"]).matchAll(/href="(.+?)"/g)].map(
    ([, name]) => `book/${name}`,
  );
  expect(Object.keys(files).sort()).toEqual(
    [...listed, "META-INF/container.xml", "book/package.opf", "mimetype"].sort(),
  );
  expect(String(files["book/2024-01.xhtml"])).toMatch(
    /I &lt;3 this <span>place<\/span> and <a href="https:\/\/example.com\/a\?b=1&amp;c=2">[^]*<img src="photos\/[\w-]+\.jpg"/,
  );
  expect(valueOf(await readBookFile(epub))).toMatchObject({
    title: "Ours & more",
    author: "Me",
    text: expect.stringContaining("Home."),
  });
});

test("nothing is bound from another user's entries, or from a range that ends before it starts", async () => {
  const [scope, other] = [await diary(), await someone()];
  for (const bind of [planBoundBook, shelveBoundBook, exportDiary])
    expect((await bind(other, { format: "epub", tag: "trip" })).fields).toHaveProperty("entries");
  expect((await planBoundBook(scope, { from: "2024-02-01", to: "2024-01-01" })).fields).toHaveProperty("to");
});
