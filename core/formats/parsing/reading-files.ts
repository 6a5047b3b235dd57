// What the readers of reading lists and highlights have in common.
import { Unreadable } from "../files/unreadable";
import type { Clipping, ReadingRecord } from "../record";
import type { TextFile } from "../source";
import { nameOf, rowsOf } from "./table";

/** A book's highlights may lie anywhere in the file, so all of it is held at once. */
const MEGABYTES = 64;

export class BooksOfClippings<One extends Clipping> {
  private readonly books = new Map<string, Omit<ReadingRecord, "highlights"> & { highlights: One[] }>();

  constructor({ size }: TextFile) {
    if (size > MEGABYTES * 2 ** 20) throw new Unreadable(`has more than ${MEGABYTES} MB of highlights`, true);
  }

  add(title: string, author: string, where: string, clipping: One): void {
    const key = JSON.stringify([title, author]);
    const book = this.books.get(key) ?? { kind: "reading", where, title, author, highlights: [] };
    this.books.set(key, book);
    book.highlights.push(clipping);
  }

  all(): (Omit<ReadingRecord, "highlights"> & { highlights: One[] })[] {
    return [...this.books.values()];
  }
}

/** Each row of a CSV whose header has this column, as the function that gives a cell by its column's name. */
export async function* namedRows(
  file: TextFile,
  column: string,
): AsyncGenerator<[cell: (name: string) => string, where: string]> {
  const lines = file.opening.split("\n", 20);
  const delimiter =
    [",", ";", "\t", "|"].find((one) => lines.some((line) => line.split(one).map(nameOf).includes(column))) ??
    ",";
  let names: string[] | undefined;
  for await (const { cells, number } of rowsOf(file, { delimiter, rowsBefore: 0 })) {
    const header = names;
    if (header) yield [(name) => cells[header.indexOf(name)]?.trim() ?? "", `row ${number}`];
    else if (cells.map(nameOf).includes(column)) names = cells.map(nameOf);
  }
}
