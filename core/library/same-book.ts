// Whether two apps mean one book, though each adds its own series, subtitle and order of names.
import { termLineOf, tokensOf } from "../search/terms";

export interface Named {
  title: string;
  author?: string | null;
}

/** Books that may be the same have the same. */
export function mainTitleOf(title: string): string {
  return partsOf(title).main || title;
}

export function sameBookAmong<Book extends Named>(wanted: Named, books: Book[]): Book | undefined {
  const [ours, names] = [partsOf(wanted.title), namesOf(wanted.author)];
  const agrees = (one: string, other: string): boolean => !one || !other || one === other;
  const alike = books.filter(({ title, author }) => {
    const [theirs, theirNames] = [partsOf(title), namesOf(author)];
    const shared = names.filter((name) => theirNames.includes(name)).length;
    return (
      mainTitleOf(title) === mainTitleOf(wanted.title) &&
      agrees(ours.subtitle, theirs.subtitle) &&
      agrees(ours.volume, theirs.volume) &&
      shared >= Math.min(2, names.length, theirNames.length)
    );
  });
  return alike.find(({ title }) => termLineOf(title) === termLineOf(wanted.title)) ?? alike[0];
}

function partsOf(title: string): { main: string; subtitle: string; volume: string } {
  const [main = "", ...rest] = title.replace(/[([（][^()[\]（）]*[)\]）]/g, " ").split(/[:：]/);
  const volume = /[([（][^()[\]（）\d]*(\d+)/.exec(title)?.[1] ?? "";
  return { main: termLineOf(main), subtitle: termLineOf(rest.join(" ")), volume };
}

/** Without initials. */
function namesOf(author: Named["author"]): string[] {
  return tokensOf(author ?? "").flatMap(({ term }) => (/^\w$/.test(term) ? [] : term));
}
