import { sql } from "drizzle-orm";
import { entryFilters, type EntryFilters } from "@/core/diary/filters";
import type { WholeEntry } from "@/core/formats/writers/whole-entry";
import { nameField } from "@/core/input/fields";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { invalid, ok, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import type { Book } from "@/core/library/library";
import { photoIdsIn } from "@/core/markdown/photo-links";
import { formatDate, formatMonth, formatTime, formatWeekday } from "@/core/time/dates";
import { entries } from "@/db/schema/entries";
import { withScope, type Scope } from "@/db/transaction";
import { createBook, textOfXhtml } from "../books";
import { matching } from "../entries";
import { walkByDate } from "./all-entries";
import { bookHtmlOf, escapeXml } from "./book-html";

/** The entries chosen for a book, and what goes on its title page. */
export interface BoundBook {
  title: string;
  author: string;
  /** From the first entry's date to the last one's, in words. */
  span: string;
  entryCount: number;
  filters: EntryFilters;
}

export interface Chapter {
  /** `YYYY-MM` */
  month: string;
  title: string;
  /** Both HTML and XHTML. */
  markup: string;
}

export const boundBookInput = entryFilters.safeExtend({
  title: nameField.default(""),
  author: nameField.default(""),
});

export async function planBoundBook(scope: Scope, input: unknown): Promise<Ok<BoundBook> | Invalid> {
  const parsed = parse(boundBookInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { title, author, ...filters } = parsed.value;
  const figures = {
    count: sql<number>`count(*)::int`,
    first: sql<string>`min(date)::text`,
    last: sql<string>`max(date)::text`,
  };
  const [found] = await withScope(scope, (tx) =>
    tx.select(figures).from(entries).where(matching(scope, filters)),
  );
  if (!found?.count) return invalid({ entries: ["must be at least one, and none matches"] });

  const { count: entryCount, first, last } = found;
  const between = (one: string, other: string, word: string): string =>
    one === other ? one : one + word + other;
  return ok({
    title: title || `Diary, ${between(first.slice(0, 4), last.slice(0, 4), "–")}`,
    author,
    span: between(formatDate(first), formatDate(last), " to "),
    entryCount,
    filters,
  });
}

/** A chapter for each month. `sourceOf` gives a photo's address in the book, or nothing to leave photos out. */
export async function* chaptersOf(
  scope: Scope,
  { filters }: BoundBook,
  sourceOf: (photoId: string) => string | undefined,
): AsyncGenerator<Chapter> {
  let chapter: Chapter | undefined;
  for await (const entry of walkByDate(scope, matching(scope, filters))) {
    const month = entry.date.slice(0, 7);
    if (chapter?.month !== month) {
      if (chapter) yield chapter;
      chapter = { month, title: formatMonth(entry.date), markup: `<h2>${formatMonth(entry.date)}</h2>\n` };
    }
    chapter.markup += markupOf(scope, entry, sourceOf);
  }
  if (chapter) yield chapter;
}

/** The library holds text, so the photos stay behind. */
export async function shelveBoundBook(scope: Scope, input: unknown): Promise<Ok<Book> | Invalid | Missing> {
  const boundBook = await planBoundBook(scope, input);
  if (boundBook.kind !== "ok") return boundBook;
  let fullText = "";
  for await (const { markup } of chaptersOf(scope, boundBook.value, () => undefined)) {
    fullText += `${await textOfXhtml(markup, undefined)}\n\n`;
    if (fullText.length > BOOK_MEGABYTES * 2 ** 20) break;
  }
  const { title, author } = boundBook.value;
  const book = await createBook(scope, { title, author, content: { fullText } });
  return book.kind === "invalid" && book.tooLarge
    ? invalid({ entries: [`should hold at most ${BOOK_MEGABYTES} MB of text`] })
    : book;
}

function markupOf(
  { hour12 }: Scope,
  entry: WholeEntry,
  sourceOf: (photoId: string) => string | undefined,
): string {
  const { title, content, date, time, mood, place, photos } = entry;
  const day = `${formatWeekday(date)}, ${formatDate(date)}`;
  const facts = [title && day, formatTime(time, hour12), place?.name, mood].filter(Boolean).join(" · ");
  const sourceAt = (url: string): string | undefined => {
    const photo = photos.find((one) => one.url === url);
    return photo && sourceOf(photo.id);
  };
  const inText = photoIdsIn(content);
  const attached = photos.filter(({ id }) => !inText.includes(id)).map(({ url }) => `![](${url})`);
  return `<section>
<header><h3 dir="auto">${escapeXml(title || day)}</h3><p>${escapeXml(facts)}</p></header>
${bookHtmlOf(content, sourceAt)}${bookHtmlOf(attached.join("\n\n"), sourceAt)}</section>\n`;
}
