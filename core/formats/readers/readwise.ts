import { dateReader, parseMoment } from "../parsing/dates";
import { BooksOfClippings, namedRows } from "../parsing/reading-files";
import { skipped, type Reader } from "../record";

export const read: Reader = async function* (file, { dateOrder }) {
  const books = new BooksOfClippings(file);
  const tags = new Map<string, string>();
  const readDate = dateReader(dateOrder, async function* () {
    for await (const [cell] of namedRows(file, "highlight")) yield cell("highlighted at");
  });
  for await (const [cell, where] of namedRows(file, "highlight")) {
    const [title, text, note, written] = [
      cell("book title"),
      cell("highlight"),
      cell("note"),
      cell("highlighted at"),
    ];
    if (!title || !(text || note)) {
      yield skipped(where, title ? "it has no words" : "it names no book");
      continue;
    }
    // Its times are in UTC, unless a spreadsheet has rewritten them.
    const when = /^\d{4}-\d\d-\d\d \d/.test(written)
      ? parseMoment(written.replace(" ", "T"))
      : await readDate(written);
    books.add(title, cell("book author"), where, { text, note, when, location: parseInt(cell("location")) });
    if (cell("document tags")) tags.set(title, cell("document tags"));
  }
  for (const book of books.all()) yield { ...book, tags: tags.get(book.title)?.split(",") };
};
