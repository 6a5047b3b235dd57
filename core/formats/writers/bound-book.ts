// Entries as a book: its title page, and a chapter for each month.
import type { Entry } from "../../diary/entry";
import { factFilters, type FactFilters } from "../../diary/filters";
import { nameField } from "../../input/fields";
import { invalid } from "../../input/result";
import { photoIdsIn } from "../../markdown/media-links";
import { formatDate, formatMonth, formatTime, formatWeekday } from "../../time/dates";
import { escapeXml } from "./book-html";

/** The entries chosen for a book, and what goes on its title page. */
export interface BoundBook {
  title: string;
  author: string;
  /** From the first entry's date to the last one's, in words. */
  span: string;
  entryCount: number;
  filters: FactFilters;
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

export const boundBookInput = factFilters.safeExtend({
  title: nameField.default(""),
  author: nameField.default(""),
});

export const NO_ENTRIES = invalid({ entries: ["must be at least one, and none matches"] });

/** How entries are set. `sourceOf` gives a photo's address in the book, or nothing to leave it out. */
export interface Setting {
  hour12: boolean;
  sourceOf: (photoId: string) => string | undefined;
  /** `bookHtmlOf`, wherever it holds nothing up. */
  htmlOf: (markdown: string, sources: Map<string, string>) => Promise<string>;
}

export function boundBookOf(
  { title, author, ...filters }: FactFilters & { title: string; author: string },
  { count: entryCount, first, last }: { count: number; first: string; last: string },
): BoundBook {
  const between = (one: string, other: string, word: string): string =>
    one === other ? one : one + word + other;
  return {
    title: title || `Diary, ${between(first.slice(0, 4), last.slice(0, 4), "–")}`,
    author,
    span: between(formatDate(first), formatDate(last), " to "),
    entryCount,
    filters,
  };
}

/** The entries come oldest first. */
export async function* chaptersOf(entries: AsyncIterable<Entry>, setting: Setting): AsyncGenerator<Chapter> {
  let [chapter, count] = [undefined as Chapter | undefined, 0];
  for await (const entry of entries) {
    const [month, title] = [entry.date.slice(0, 7), formatMonth(entry.date)];
    const goesOn = chapter?.month.startsWith(month);
    if (!chapter || !goesOn || chapter.markup.length > CHAPTER_LENGTH) {
      if (chapter) yield chapter;
      chapter = goesOn
        ? { month: `${month}-${++count}`, markup: "" }
        : { month, title, markup: `<h2>${title}</h2>\n` };
    }
    chapter.markup += await markupOf(entry, setting);
  }
  if (chapter) yield chapter;
}

/** Undefined if they come to more than `longest`. */
export async function gathered(
  chapters: AsyncIterable<Chapter>,
  longest: number,
  convert = (markup: string): string => markup,
): Promise<Chapter[] | undefined> {
  const all: Chapter[] = [];
  let length = 0;
  for await (const chapter of chapters) {
    const markup = convert(chapter.markup);
    if ((length += markup.length) > longest) return undefined;
    all.push({ ...chapter, markup });
  }
  return all;
}

async function markupOf(entry: Entry, { hour12, sourceOf, htmlOf }: Setting): Promise<string> {
  const { title, content, date, time, mood, place, photos } = entry;
  const day = `${formatWeekday(date)}, ${formatDate(date)}`;
  const facts = [title && day, formatTime(time, hour12), place?.name, mood].filter(Boolean).join(" · ");
  const sources = new Map(
    photos.flatMap(({ id, url }) => {
      const source = sourceOf(id);
      return source ? [[url, source] as const] : [];
    }),
  );
  const inText = new Set(photoIdsIn(content));
  const attached = photos.filter(({ id }) => !inText.has(id)).map(({ url }) => `![](${url})`);
  return `<section>
<header><h3 dir="auto">${escapeXml(title || day)}</h3><p>${escapeXml(facts)}</p></header>
${await htmlOf(content, sources)}${await htmlOf(attached.join("\n\n"), sources)}</section>\n`;
}
