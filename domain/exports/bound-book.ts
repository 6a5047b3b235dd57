import { sql } from "drizzle-orm";
import { entryFilters, type EntryFilters } from "@/core/diary/filters";
import { refusalOf } from "@/core/formats/files/unreadable";
import { escapeXml } from "@/core/formats/writers/book-html";
import type { WholeEntry } from "@/core/formats/writers/whole-entry";
import { nameField } from "@/core/input/fields";
import { BOOK_MEGABYTES } from "@/core/input/limits";
import { invalid, ok, parse, type Invalid, type Missing, type Ok } from "@/core/input/result";
import type { Book } from "@/core/library/library";
import { photoIdsIn } from "@/core/markdown/media-links";
import { formatDate, formatMonth, formatTime, formatWeekday } from "@/core/time/dates";
import { entries } from "@/db/schema/entries";
import { inSnapshot } from "@/db/snapshot";
import { withScope, type Scope } from "@/db/transaction";
import { createBook, textOfXhtml } from "../books";
import { matching } from "../entries";
import { workOnFile } from "../workers/storage";
import { workOnText } from "../workers/text";
import { walkEntries } from "./all-entries";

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
  /** `YYYY-MM`, with a number after it where a long month goes on. */
  month: string;
  /** None where a month goes on. */
  title?: string;
  /** Both HTML and XHTML. */
  markup: string;
}

/** A month of more goes on in another chapter, so that none has to be held whole. */
const CHAPTER_LENGTH = 2 ** 20;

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
  let [chapter, count] = [undefined as Chapter | undefined, 0];
  for await (const entry of walkEntries(scope, matching(scope, filters))) {
    const [month, title] = [entry.date.slice(0, 7), formatMonth(entry.date)];
    const goesOn = chapter?.month.startsWith(month);
    if (!chapter || !goesOn || chapter.markup.length > CHAPTER_LENGTH) {
      if (chapter) yield chapter;
      chapter = goesOn
        ? { month: `${month}-${++count}`, markup: "" }
        : { month, title, markup: `<h2>${title}</h2>\n` };
    }
    chapter.markup += await markupOf(scope, entry, sourceOf);
  }
  if (chapter) yield chapter;
}

/** The title page and the chapters, of one moment. Without chapters, if they come to more than `longest`. */
export function bindBook(
  scope: Scope,
  input: unknown,
  longest: number,
  sourceOf: (photoId: string) => string | undefined,
  convert = (markup: string): string => markup,
): Promise<Ok<BoundBook & { chapters?: Chapter[] }> | Invalid> {
  return inSnapshot(scope, async (moment) => {
    const plan = await planBoundBook(moment, input);
    if (plan.kind !== "ok") return plan;
    const chapters: Chapter[] = [];
    let length = 0;
    for await (const chapter of chaptersOf(moment, plan.value, sourceOf)) {
      const markup = convert(chapter.markup);
      if ((length += markup.length) > longest) return plan;
      chapters.push({ ...chapter, markup });
    }
    return ok({ ...plan.value, chapters });
  });
}

export function shelveBoundBook(scope: Scope, input: unknown): Promise<Ok<Book> | Invalid | Missing> {
  return workOnFile(scope, "shelveEntries", shelveEntries, input).catch(refusalOf);
}

/** The library holds text, so the photos stay behind. */
export async function shelveEntries(scope: Scope, input: unknown): Promise<Ok<Book> | Invalid | Missing> {
  const tooLong = invalid({ entries: [`should hold at most ${BOOK_MEGABYTES} MB of text`] });
  const asText = (markup: string): string => `${textOfXhtml(markup, undefined)}\n\n`;
  const bound = await bindBook(scope, input, BOOK_MEGABYTES * 2 ** 20, () => undefined, asText);
  if (bound.kind !== "ok") return bound;
  const { title, author, chapters } = bound.value;
  if (!chapters) return tooLong;
  const book = await createBook(scope, {
    title,
    author,
    content: { fullText: chapters.map(({ markup }) => markup).join("") },
  });
  return book.kind === "invalid" && book.tooLarge ? tooLong : book;
}

async function markupOf(
  scope: Scope,
  entry: WholeEntry,
  sourceOf: (photoId: string) => string | undefined,
): Promise<string> {
  const { title, content, date, time, mood, place, photos } = entry;
  const day = `${formatWeekday(date)}, ${formatDate(date)}`;
  const facts = [title && day, formatTime(time, scope.hour12), place?.name, mood].filter(Boolean).join(" · ");
  const sources = new Map(
    photos.flatMap(({ id, url }) => {
      const source = sourceOf(id);
      return source ? [[url, source] as const] : [];
    }),
  );
  const htmlOf = (markdown: string): Promise<string> =>
    workOnText(scope, markdown.length, "bookHtmlOf", markdown, sources);
  const inText = new Set(photoIdsIn(content));
  const attached = photos.filter(({ id }) => !inText.has(id)).map(({ url }) => `![](${url})`);
  return `<section>
<header><h3 dir="auto">${escapeXml(title || day)}</h3><p>${escapeXml(facts)}</p></header>
${await htmlOf(content)}${await htmlOf(attached.join("\n\n"))}</section>\n`;
}
