// A book is long enough for statistics to tell more encodings apart than a diary's files are, and its owner can be asked.
import {
  checkDecoded,
  decodeText,
  sampleBeyondAscii,
  UncertainEncoding,
} from "@/core/formats/files/decode-text";
import { invalid, ok, type Invalid, type Ok } from "@/core/input/result";
import { BOOK_ENCODINGS } from "@/core/library/encodings";
import { storable, truncate, withUnixLineEnds } from "@/core/text/plain";
import { analyse } from "chardet";
import iconv from "iconv-lite";

const ENOUGH_BYTES = 1000;
const ENOUGH_CONFIDENCE = 25;
const ENOUGH_LEAD = 10;
const READINGS_SHOWN = 6;

/** Where the encoding is uncertain, the refusal's `encoding` has each likely one, with a colon and how a line reads in it. */
export function readText(bytes: Buffer, chosen?: string): Ok<string> | Invalid {
  try {
    return ok(decodeText(bytes));
  } catch (error) {
    if (!(error instanceof UncertainEncoding)) throw error;
  }
  const sample = sampleBeyondAscii(bytes);
  const readings = readingsOf(sample);
  const [best, rival] = readings;
  const isSure =
    best &&
    sample.length >= ENOUGH_BYTES &&
    best.confidence >= Math.max(ENOUGH_CONFIDENCE, (rival?.confidence ?? 0) + ENOUGH_LEAD);
  const encoding = chosen ?? (isSure ? best.encoding : undefined);
  if (!encoding)
    return invalid({
      file: ["is in an encoding that cannot be told for sure. Choose the one in which it reads rightly"],
      encoding: readings.slice(0, READINGS_SHOWN).map(({ encoding, text }) => `${encoding}: ${lineOf(text)}`),
    });
  const text = withUnixLineEnds(iconv.decode(bytes, encoding));
  checkDecoded(text, encoding, bytes, 0);
  return ok(text);
}

/** The likeliest first, and no two alike. */
function readingsOf(sample: Buffer): { encoding: string; text: string; confidence: number }[] {
  const guesses = analyse(sample);
  const confidenceIn = (encoding: string): number =>
    guesses.find(
      ({ name }) =>
        name
          .toLowerCase()
          .replace(/^iso-8859-1$/, "windows-1252")
          .replace("iso-8859-9", "windows-1254") === encoding,
    )?.confidence ?? 0;
  const all = Object.keys(BOOK_ENCODINGS)
    // The sample may end inside a character.
    .map((encoding) => ({
      encoding,
      text: iconv.decode(sample, encoding).replace(/\ufffd+$/, ""),
      confidence: confidenceIn(encoding),
    }))
    .filter(({ text }) => !/[\ufffd\x80-\x9f]/.test(text))
    .sort((a, b) => b.confidence - a.confidence);
  return all.filter((one) => all.find(({ text }) => text === one.text) === one);
}

function lineOf(text: string): string {
  return truncate(storable(text.slice(Math.max(0, text.search(/[^\0-~]/) - 20))).replace(/\s+/g, " "), 90);
}
