import { analyse } from "chardet";
import iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { withUnixLineEnds } from "../../text/plain";
import { encodingScore } from "./encoding-score";
import { Unreadable } from "./unreadable";

const SAMPLE_BYTES = 32_768;
const ADVICE = "Save it as UTF-8 text and try again";

const BYTE_ORDER_MARKS = {
  fffe0000: "utf-32le",
  "0000feff": "utf-32be",
  fffe: "utf-16le",
  feff: "utf-16be",
  efbbbf: "utf-8",
  "84319533": "gb18030",
};

const OTHER_FORMATS: [RegExp, string][] = [
  [/^%PDF-/, "a PDF"],
  [/^\{\\rtf/, "an RTF document"],
  [/^\xd0\xcf.\xe0\xa1\xb1/, "an Office document"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture"],
  [/^.{60}BOOKMOBI/s, "a Kindle book"],
];

export class UncertainEncoding extends Unreadable {}

/** Reads text however it was saved, with line feeds for line ends. It refuses where it would have to guess. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const text = withUnixLineEnds(iconv.decode(bytes, encoding).replace(/^\ufeff/, ""));
  checkDecoded(text, encoding, bytes, 0);
  // DOS ended a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}

export function encodingOf(bytes: Buffer): string {
  const opening = bytes.toString("latin1", 0, 68);
  const format = OTHER_FORMATS.find(([signature]) => signature.test(opening))?.[1];
  if (format) throw new Unreadable(`is ${format}, not text`);
  return markedEncoding(bytes) ?? declaredEncoding(bytes) ?? detectEncoding(bytes);
}

/** Refuses a text that shows its bytes not to have been in this encoding. */
export function checkDecoded(text: string, encoding: string, bytes: Buffer, linesBefore: number): void {
  if (looksBinary(text.slice(0, SAMPLE_BYTES))) throw new Unreadable("is binary, not text");
  const damage = text.indexOf("\ufffd");
  if (damage >= 0 && !encoding.match(/^utf-(16|32)/) && !isUtf8(bytes)) {
    const line = linesBefore + text.slice(0, damage).split("\n").length;
    throw new Unreadable(
      `has bytes on line ${line} that are not ${encoding.toUpperCase()} like the rest. ${ADVICE}`,
    );
  }
}

function markedEncoding(bytes: Buffer): string | undefined {
  const opening = bytes.toString("hex", 0, 4);
  return Object.entries(BYTE_ORDER_MARKS).find(([mark]) => opening.startsWith(mark))?.[1];
}

/** What XML or HTML says of itself. A file that was saved again as Unicode still says the old one, and the other way round. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const opening = bytes.toString("latin1", 0, 1024);
  const name =
    /^\s*</.test(opening) &&
    /<(?:\?xml|meta)\b[^<>]*\b(?:encoding|charset)=["']?([\w-]+)/i.exec(opening)?.[1];
  if (!name || /^(utf|ucs|(us-)?ascii)/i.test(name) || isUtf8(bytes) || !iconv.encodingExists(name))
    return undefined;
  // Browsers read it so, and so it is written.
  return /^(iso-8859-1|latin-?1)$/i.test(name) ? "windows-1252" : name.toLowerCase();
}

function detectEncoding(bytes: Buffer): string {
  const opening = bytes.subarray(0, SAMPLE_BYTES);
  // Only UTF-16 has zero bytes or many control codes, and its ASCII would pass for UTF-8.
  if (looksBinary(opening.toString("latin1"))) {
    const best = mostPlausible(opening, ["utf-16le", "utf-16be"]);
    if (best.score >= 0.8 && bytes.length % 2 === 0) return best.encoding;
    throw new Unreadable("is binary, not text");
  }
  if (isUtf8(bytes)) return "utf-8";

  const sample = sampleBeyondAscii(bytes);
  const lenient = sample.toString("utf8");
  if (count(lenient, /[^\0-~\ufffd]/g) >= 2 * count(lenient, /\ufffd/g)) return "utf-8";

  const best = mostPlausible(sample, ["windows-1252", "shift_jis", "gb18030"]);
  if (
    best.score < 0.75 ||
    readsAsCyrillicOrKorean(sample) ||
    looksLikeAnotherEncoding(sample, best.encoding)
  ) {
    throw new UncertainEncoding(`is in an encoding that cannot be told for sure. ${ADVICE}`);
  }
  return best.encoding;
}

/** A long preface in ASCII says nothing of the encoding. */
export function sampleBeyondAscii(bytes: Buffer): Buffer {
  const first = bytes.toString("latin1").search(/[\x80-\xff]/);
  const start = Math.max(0, first - 200);
  return bytes.subarray(start, start + SAMPLE_BYTES);
}

function mostPlausible(sample: Buffer, encodings: string[]): { encoding: string; score: number } {
  return encodings
    .map((encoding) => ({ encoding, score: encodingScore(iconv.decode(sample, encoding)) }))
    .reduce((best, next) => (next.score > best.score ? next : best));
}

/** A few such words in an English text are too little for statistics, but they are telling as they stand. */
function readsAsCyrillicOrKorean(sample: Buffer): boolean {
  const cyrillic = (iconv.decode(sample, "windows-1251").match(/\p{L}+/gu) ?? []).filter((word) =>
    /[^\0-~]/.test(word),
  );
  if (cyrillic.every((word) => /^[А-ЯЁ]?[а-яё]+$/.test(word)) && cyrillic.some((word) => word.length > 2))
    return true;
  // Two or more syllables in each word, all from the rows that Korean's character set gives to them.
  const runs = sample.toString("latin1").match(/[\x80-\xff]+/g) ?? [];
  return runs.every((run) => /^([\xb0-\xc8][\xa1-\xfe]){2,}$/.test(run));
}

/** Big5 reads as odd Chinese, and Czech as odd French. Only the statistics of a language tell them apart. */
function looksLikeAnotherEncoding(sample: Buffer, chosen: string): boolean {
  const western = chosen === "windows-1252";
  const [ours, rivals] = western
    ? [/^(windows-1252|ISO-8859-1)$/, /^(windows-125[04]|ISO-8859-[29])$/]
    : [/^(Shift_JIS|GB18030)$/, /^(EUC-|Big5)/];
  const guesses = analyse(sample);
  const confidenceIn = (names: RegExp): number =>
    guesses.find(({ name }) => names.test(name))?.confidence ?? 0;
  // Its verdict on a few Western words is noise.
  return (!western || sample.length >= 200) && confidenceIn(rivals) > confidenceIn(ours) + 10;
}

/** Many control codes, other than those of layout and of a terminal's colours. */
function looksBinary(text: string): boolean {
  return count(text, /(?![\t\n\v\f\r\x7f-\x9f]|.\[\d)\p{Cc}/gu) > Math.max(1, text.length / 200);
}

function count(text: string, pattern: RegExp): number {
  return text.match(pattern)?.length ?? 0;
}
