// Finds passages in a book by their first and last words, in one pass over its pages.
import { eachToken, tokensOf } from "@/core/search/terms";

/** `start` is an offset in the text of `page`, and `end` in that of `lastPage`. */
export interface Place {
  page: number;
  start: number;
  lastPage: number;
  end: number;
}

interface Word {
  term: string;
  page: number;
  start: number;
  /** From the start of the book. */
  number: number;
  /** The signs that stand before it. */
  before: string;
}

/** A run of terms, reached from its last to its first. */
interface Ending {
  earlier?: Map<string, Ending>;
  /** Its first word, where it was last seen. */
  seenAt?: Word;
  closes?: Wanted[];
}

interface Wanted {
  index: number;
  opening: Ending;
  length: number;
  /** The signs around its words, such as quotation marks. */
  before: string;
  after: string;
}

/** Between these ends, another edition may differ a little. */
const TERMS_AT_AN_END = 12;
const MOST_WITH_ONE_END = 20;
const SIGNS_AT_AN_END = 4;
/** More than any page has. */
const PAGE_LENGTH = 5000;

export class Placer {
  /** By the order of the passages. Each is where it stands nearest to where it was, or else first. */
  readonly places: (Place | undefined)[];
  private readonly root: Ending = {};
  private readonly recent: Word[] = [];
  private count = 0;

  constructor(
    passages: string[],
    private readonly before: Record<"page" | "start", number | null>[] = [],
  ) {
    this.places = passages.map(() => undefined);
    for (const [index, text] of passages.entries()) {
      const tokens = tokensOf(text);
      const terms = tokens.map(({ term }) => term);
      if (terms.length === 0) continue;
      const closes = (this.endingOf(terms.slice(-TERMS_AT_AN_END)).closes ??= []);
      if (closes.length < MOST_WITH_ONE_END)
        closes.push({
          ...{ index, length: terms.length, opening: this.endingOf(terms.slice(0, TERMS_AT_AN_END)) },
          before: text.slice(0, tokens[0]?.start).trim(),
          after: text.slice(tokens.at(-1)?.end).trim(),
        });
    }
  }

  addPage(page: number, text: string): void {
    for (const { term, start, end } of eachToken(text)) {
      const before = text.slice(Math.max(0, start - SIGNS_AT_AN_END), start);
      if (this.recent.unshift({ term, page, start, before, number: ++this.count }) > TERMS_AT_AN_END)
        this.recent.pop();
      let ending: Ending | undefined = this.root;
      for (const word of this.recent) {
        if (!(ending = ending.earlier?.get(word.term))) break;
        ending.seenAt = word;
        for (const wanted of ending.closes ?? [])
          this.close(wanted, page, end + (text.startsWith(wanted.after, end) ? wanted.after.length : 0));
      }
    }
  }

  private close({ index, opening: { seenAt }, length, before }: Wanted, lastPage: number, end: number): void {
    if (!seenAt || Math.abs(this.count - seenAt.number + 1 - length) > length / 5) return;
    const start = seenAt.start - (seenAt.before.endsWith(before) ? before.length : 0);
    const [place, found, old] = [
      { page: seenAt.page, start, lastPage, end },
      this.places[index],
      this.before[index],
    ];
    const distanceOf = (one: Place): number =>
      Math.abs((one.page - (old?.page ?? 0)) * PAGE_LENGTH + one.start - (old?.start ?? 0));
    if (!found || distanceOf(place) < distanceOf(found)) this.places[index] = place;
  }

  private endingOf(terms: string[]): Ending {
    return terms.reduceRight((later, term) => {
      const ending = (later.earlier ??= new Map<string, Ending>()).get(term) ?? {};
      later.earlier.set(term, ending);
      return ending;
    }, this.root);
  }
}
