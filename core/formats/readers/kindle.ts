// "My Clippings.txt". Its words are in the language of the Kindle, and its layout is the same in all.
import { termLineOf } from "../../search/terms";
import { counted } from "../../text/plain";
import { parseWhen } from "../parsing/dates";
import { sectionsOf } from "../parsing/lines";
import { BooksOfClippings } from "../parsing/reading-files";
import { skipped, type Clipping, type Reader, type When } from "../record";

type Located = Clipping & { location: number; lastLocation: number };

/** A file that has been through a mail program or a web page may have them for any space. */
const NO_BREAK_SPACES = /[\u00a0\u202f]/g;
const NOTE = /\b(not[ae]|notiz|notitie)\b|заметка|メモ|笔记|筆記/i;
const RANGE = String.raw`\D{0,14}(\d{1,9})(?: ?(?:[-–]|t/m) ?(\d{1,9}))?`;
const LOCATION = new RegExp(`(?:loc|pos|emplacement|位置|мест)${RANGE}`, "i");
/** So many earlier highlights are looked at for one that was changed, or that a note is on. */
const NEARBY = 30;

export const read: Reader = async function* (file) {
  const books = new BooksOfClippings<Located>(file);
  let bookmarks = 0;
  for await (const { line, body } of sectionsOf(file, (one) => one.trim() === "==========")) {
    const clean = body.replaceAll("\ufeff", "").replace(NO_BREAK_SPACES, " ");
    const [heading = "", facts = "", ...lines] = clean.trim().split("\n");
    const [where, words] = [`line ${line}`, lines.join("\n").trim()];
    if (!heading) continue;
    if (!/^[-–] /.test(facts)) yield skipped(where, "it is no clipping");
    else if (!words) bookmarks++;
    else if (/^<[^<>]*>$/.test(words))
      yield skipped(where, "the publisher’s limit on clippings left it without its words");
    else {
      const cut = facts.slice(0, 300).lastIndexOf("|");
      const [kind, added] = [facts.slice(0, Math.max(0, cut)), facts.slice(cut + 1, 300)];
      const [, from = "0", to = ""] = LOCATION.exec(kind) ?? new RegExp(RANGE).exec(kind) ?? [];
      // An old Kindle writes only the digits that differ, as in 1498-502.
      const lastLocation = Number(from.slice(0, Math.max(0, from.length - to.length)) + to);
      const [text, note] = NOTE.test(kind) ? ["", words] : [words, ""];
      books.add(...namesIn(heading.slice(0, 1000).trim()), where, {
        text,
        note,
        when: whenIn(added),
        location: Number(from),
        lastLocation,
      });
    }
  }
  for (const book of books.all()) yield { ...book, highlights: withNotes(latestForms(book.highlights)) };
  if (bookmarks > 0) yield skipped(counted(bookmarks, "bookmark"), "a bookmark has no words");
};

/** The author is in the last brackets. A title may have its own. */
function namesIn(heading: string): [title: string, author: string] {
  const [, title = heading, names = ""] = /^(.*\S) ?\(((?:[^()]|\([^()]*\))*)\)$/.exec(heading) ?? [];
  const inOrder = (name: string): string => name.trim().replace(/^([^,]+), ([^,]+)$/, "$2 $1");
  return [title, /^unknown$/i.test(names) ? "" : names.split(";").map(inOrder).join(", ")];
}

/** The clock is the Kindle's own, whatever offset an old one adds. */
function whenIn(added: string): When | undefined {
  const words = added
    .replace(/ (GMT|UTC).*/, "")
    .replace(/(\d+)h(\d+)min\d*s?/, "$1:$2")
    .trim()
    .split(/\s+/);
  return words.map((_, from) => parseWhen(words.slice(from).join(" "), "dmy")).find(Boolean);
}

/** A highlight that was changed stays in the file in both forms. */
function latestForms(clippings: Located[]): Located[] {
  const sorted = clippings
    .map((one, order) => ({ one, order, terms: `${termLineOf(one.text)} ` }))
    .sort((a, b) => a.one.location - b.one.location);
  const dropped = new Set<Located>();
  for (const [at, next] of sorted.entries())
    for (const other of sorted.slice(Math.max(0, at - NEARBY), at)) {
      const [short, long] = [next.terms, other.terms].sort((a, b) => a.length - b.length) as [string, string];
      const ends = [short, ...(short.length > 40 ? [short.slice(0, 30), short.slice(-30)] : [])];
      if (
        short.trim() &&
        next.one.location <= other.one.lastLocation &&
        ends.some((end) => long.includes(end))
      )
        dropped.add(next.order < other.order ? next.one : other.one);
    }
  return sorted.flatMap(({ one }) => (dropped.has(one) ? [] : one));
}

/** A note is a record of its own, at a place inside its highlight or at the end. They come in the order of their places. */
function withNotes(clippings: Located[]): Located[] {
  return clippings.filter(({ text, note, location }, at) => {
    const around = text
      ? []
      : clippings
          .slice(Math.max(0, at - NEARBY), at + NEARBY)
          .filter((one) => one.text && one.location <= location && location <= one.lastLocation);
    const owner = around.find(({ lastLocation }) => lastLocation === location) ?? around[0];
    if (owner) owner.note = note.startsWith(owner.note) ? note : `${owner.note}\n\n${note}`;
    return !owner;
  });
}
