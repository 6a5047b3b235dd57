/** A word as search compares it, and where it stands in the text. */
export interface Token {
  term: string;
  start: number;
  end: number;
}

/** Scripts that put no spaces between words. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰ\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;

/** A footnote's number, like[12]. It is no term, so that it cannot break a phrase. */
export const NOTE_MARK = String.raw`(?<=\S)\[\d{1,5}\]`;

// Each of these characters is a term, and a word in them is found as a phrase. Korean has spaces, but
// joins its particles to the word.
const SINGLE = String.raw`${UNSPACED}\p{sc=Hangul}\p{Extended_Pictographic}`;
const ATTACHED = String.raw`\p{M}\uff9e\uff9f\u1160-\u11ff`;
const TOKEN = new RegExp(
  String.raw`${NOTE_MARK}|(?!\p{P})[${SINGLE}][${ATTACHED}]{0,8}|(?:(?![${SINGLE}])[\p{L}\p{N}\p{M}\u00ad]){1,100}`,
  "gu",
);

/** Latin, Greek and Cyrillic accents, Hebrew and Arabic vowel points, and what is invisible. */
const IGNORED =
  /[\u0300-\u036f]|[\u0591-\u05c7]|[\u064b-\u065f]|\u0640|\u0670|[\ufe00-\ufe0f]|[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}]/gu;

const SPELLED_OUT: Record<string, string> = {
  ß: "ss",
  ς: "σ",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ı: "i",
};

/** The one splitting and folding of text, for what is indexed and for what is asked. */
export function* eachToken(text: string): Generator<Token> {
  for (const { 0: word, index: start } of text.matchAll(TOKEN)) {
    const term = termOf(word);
    if (term) yield { term, start, end: start + word.length };
  }
}

export function tokensOf(text: string): Token[] {
  return [...eachToken(text)];
}

/** Every save and import comes through here, so this skips the tokens' places. */
export function termsOf(text: string): string[] {
  return (text.match(TOKEN) ?? []).map(termOf).filter(Boolean);
}

/** A text's terms, each after a space, so that a substring search can ask for the start of a word. */
export function termLineOf(text: string): string {
  return ["", ...termsOf(text)].join(" ");
}

/** Empty for a note's mark, and for what folds to nothing. */
function termOf(word: string): string {
  if (/^\w+$/.test(word)) return word.toLowerCase();
  if (word.startsWith("[")) return "";
  const bare = word.normalize("NFKD").toLowerCase().replace(IGNORED, "");
  // A ligature can unfold to many letters, and Postgres limits a term's length.
  return bare
    .replace(/[ßςæœøłđı]/g, (letter) => SPELLED_OUT[letter] ?? letter)
    .normalize("NFC")
    .slice(0, 200)
    .toWellFormed();
}
