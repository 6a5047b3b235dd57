// Goodreads and StoryGraph, which name much the same columns in their own ways.
import { decodeHTML } from "entities";
import { dateReader } from "../parsing/dates";
import { namedRows } from "../parsing/reading-files";
import { quoted, skipped, type Reader, type ReadingRecord } from "../record";

const STATUSES: Partial<Record<string, ReadingRecord["status"]>> = {
  "to-read": "to-read",
  "currently-reading": "reading",
  read: "read",
};

export const read: Reader = async function* (file, { dateOrder }) {
  const readDate = dateReader(dateOrder, async function* () {
    for await (const [cell] of namedRows(file, "title"))
      yield* ["date read", "last date read", "date added"].map(cell);
  });
  for await (const [cell, where] of namedRows(file, "title")) {
    if (!cell("title")) {
      yield skipped(where, "it has no title");
      continue;
    }
    const dates: (string | undefined)[] = [];
    for (const written of [cell("date read") || cell("last date read"), cell("date added")]) {
      const when = await readDate(written);
      dates.push(when && "date" in when ? when.date : undefined);
      if (written && !dates.at(-1))
        yield {
          kind: "warning",
          text: `${where}: ${quoted(written)} is not a whole date, and is left out.`,
        };
    }
    const shelf = (cell("exclusive shelf") || cell("read status")).toLowerCase();
    const status = Object.hasOwn(STATUSES, shelf) ? STATUSES[shelf] : undefined;
    const shelves = [shelf, ...(cell("bookshelves") || cell("tags")).split(",")].map((name) => name.trim());
    const rating = Number((cell("my rating") || cell("star rating")).replace(",", "."));
    yield {
      ...{ kind: "reading", where, status, highlights: [], finishedOn: dates[0], addedOn: dates[1] },
      title: cell("title"),
      author: cell("author") || cell("authors"),
      rating: rating > 0 && rating <= 5 ? rating : undefined,
      review: [cell("my review") || cell("review"), cell("private notes")]
        .filter(Boolean)
        .map(wordsOf)
        .join("\n\n"),
      tags: shelves.filter((name) => name && !Object.hasOwn(STATUSES, name)),
    };
  }
};

function wordsOf(html: string): string {
  return decodeHTML(
    html
      .replace(/<br ?\/?>|<\/(div|p)>/gi, "\n")
      .replace(/<\/?(a|b|i|u|p|em|div|strong|blockquote|spoiler)\b[^<>]*>/gi, ""),
  ).trim();
}
