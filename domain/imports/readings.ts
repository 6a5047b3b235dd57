// Takes in reading lists and highlights. Doing it again changes nothing.
import { TIME_WHEN_NONE } from "@/core/formats/fit-to-limits";
import type { ReadingRecord } from "@/core/formats/record";
import { NAME_LIMIT } from "@/core/input/fields";
import { everyItem } from "@/core/input/paging";
import { HIGHLIGHT_LENGTH } from "@/core/library/highlight";
import type { Book } from "@/core/library/library";
import { mainTitleOf, sameBookAmong } from "@/core/library/same-book";
import { storable, truncate } from "@/core/text/plain";
import { instantOf, wallClockIn } from "@/core/time/zones";
import type { Scope } from "@/db/transaction";
import { createBook, fillInReading, listBooks } from "../books";
import { MAX_TAGS } from "../books/input";
import { addHighlights, type NewHighlight } from "../highlights";
import { whyRefused, type Stored } from "./archive-extras";

export class ReadingImport {
  /** By their main titles. Two rows of a reading list are two books, so each takes its own out. An e-reader may name one book in two ways. */
  private unmatched?: Map<string, Book[]>;

  constructor(
    private readonly scope: Scope,
    private readonly job: { id: string; timeZone: string },
  ) {}

  async take({ where, highlights, tags = [], addedOn, ...given }: ReadingRecord): Promise<Stored> {
    const { scope, job } = this;
    const nameOf = (text = ""): string =>
      truncate(storable(text).replace(/\s+/g, " ").trim(), NAME_LIMIT - 1);
    const input = { ...given, title: nameOf(given.title), author: nameOf(given.author) };
    const old = await this.match(input);
    const createdAt = addedOn
      ? new Date(instantOf(job.timeZone, { date: addedOn, time: TIME_WHEN_NONE }))
      : undefined;
    const book = old
      ? await fillInReading(scope, old.id, input)
      : await createBook(scope, { ...input, tags: tags.slice(0, MAX_TAGS).map(nameOf) }, undefined, {
          ...{ id: crypto.randomUUID(), importId: job.id, readingPage: 0, createdAt },
        });
    if (book.kind !== "ok") return { warning: whyRefused(where, book) };

    if (highlights.length > 0) this.remember(book.value);

    const added = await addHighlights(
      scope,
      book.value,
      highlights.map((one) => this.fitted(one)),
      job.id,
    );
    const isCut = highlights.some(({ text, note }) => Math.max(text.length, note.length) > HIGHLIGHT_LENGTH);
    return {
      books: Number(!old),
      highlights: added,
      duplicates: highlights.length > 0 ? highlights.length - added : Number(Boolean(old)),
      warning:
        isCut && added > 0
          ? `${where}: a passage or a note is cut to ${HIGHLIGHT_LENGTH.toLocaleString("en")} characters.`
          : undefined,
    };
  }

  private async match(wanted: { title: string; author: string }): Promise<Book | undefined> {
    if (!this.unmatched) {
      this.unmatched = new Map();
      for await (const book of everyItem((cursor) => listBooks(this.scope, { cursor }))) this.remember(book);
    }
    const alike = this.unmatched.get(mainTitleOf(wanted.title)) ?? [];
    const book = sameBookAmong(wanted, alike);
    return book && alike.splice(alike.indexOf(book), 1)[0];
  }

  private remember(book: Book): void {
    const key = mainTitleOf(book.title);
    if (!this.unmatched?.get(key)?.unshift(book)) this.unmatched?.set(key, [book]);
  }

  private fitted({ text, note, location, when }: ReadingRecord["highlights"][number]): NewHighlight {
    const { timeZone } = this.job;
    const fit = (words: string): string =>
      words.length > HIGHLIGHT_LENGTH ? truncate(storable(words), HIGHLIGHT_LENGTH - 1) : storable(words);
    const stated =
      when &&
      ("instant" in when
        ? when.instant
        : new Date(instantOf(timeZone, { date: when.date, time: when.time ?? TIME_WHEN_NONE })));
    const year = stated?.getUTCFullYear() ?? 0;
    const createdAt = stated && year > 1000 && year < 9999 ? stated : new Date();
    const isLocation = Number.isInteger(location) && Math.abs(location ?? 0) < 2 ** 31;
    return {
      text: fit(text),
      note: fit(note),
      location: isLocation ? location : null,
      createdAt,
      date: wallClockIn(timeZone, createdAt).date,
    };
  }
}
