import type { Entry } from "@/core/diary/entry";
import { bookHtmlOf } from "@/core/formats/writers/book-html";
import {
  boundBookInput,
  boundBookOf,
  chaptersOf,
  gathered,
  NO_ENTRIES,
  type BoundBook,
  type Chapter,
  type Setting,
} from "@/core/formats/writers/bound-book";
import { ok, parse, type Input, type Invalid, type Ok } from "@/core/input/result";
import { PHOTO_PATH } from "@/core/markdown/media-links";
import { findCards } from "../replica/find";
import { entryIn } from "../replica/shown";
import type { Store } from "../replica/store";

const READ_AT_ONCE = 100;

export async function bindBook(
  store: Store,
  input: Input,
  longest: number,
): Promise<Ok<BoundBook & { chapters?: Chapter[] }> | Invalid> {
  const plan = await planBook(store, input);
  if (plan.kind !== "ok") return plan;
  const { book, chaptersWith } = plan.value;
  return ok({
    ...book,
    chapters: await gathered(
      chaptersWith((id) => PHOTO_PATH + id),
      longest,
    ),
  });
}

export async function planBook(
  store: Store,
  input: Input,
): Promise<
  Ok<{ book: BoundBook; chaptersWith: (sourceOf: Setting["sourceOf"]) => AsyncIterable<Chapter> }> | Invalid
> {
  const parsed = parse(boundBookInput, input);
  if (parsed.kind !== "ok") return parsed;
  const cards = (await findCards(store, parsed.value, { order: "oldest" })).filter(
    ({ unreadable }) => unreadable?.hasCopy !== false,
  );
  const [first, last] = [cards[0]?.date, cards.at(-1)?.date];
  if (!first || !last) return NO_ENTRIES;

  async function* entries(): AsyncGenerator<Entry> {
    for (let from = 0; from < cards.length; from += READ_AT_ONCE)
      yield* (await store.rows(cards.slice(from, from + READ_AT_ONCE).map(({ id }) => id))).flatMap(
        (row) => entryIn(row) ?? [],
      );
  }
  const htmlOf: Setting["htmlOf"] = (markdown, sources) => Promise.resolve(bookHtmlOf(markdown, sources));
  return ok({
    book: boundBookOf(parsed.value, { count: cards.length, first, last }),
    chaptersWith: (sourceOf) => chaptersOf(entries(), { hour12: store.meta.user.hour12, sourceOf, htmlOf }),
  });
}
