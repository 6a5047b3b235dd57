// Next puts a page's data into a script, escaping each of these signs by a call of its own. A million of them hold
// the server up for a quarter of a second, so a text that has very many travels with rarer signs in their place.
const COSTLY = ["<", ">", "&"].map((sign) => sign.charCodeAt(0));
const MANY = 30_000;
/** A prime, so as not to fall in step with a text that repeats. */
const SAMPLE_STEP = 31;

export type PackedText = string | { text: string; standIns: number[] };

export function packText(text: string): PackedText {
  if (text.length < MANY) return text;
  const bytes = new TextEncoder().encode(text);
  const counts = new Uint32Array(256);
  // A sample tells well enough.
  for (let at = 0; at < bytes.length; at += SAMPLE_STEP)
    counts[bytes[at] ?? 0] = (counts[bytes[at] ?? 0] ?? 0) + SAMPLE_STEP;
  const countOf = (byte: number): number => counts[byte] ?? 0;
  if (COSTLY.reduce((sum, byte) => sum + countOf(byte), 0) < MANY) return text;

  const letters = Array.from("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", (letter) =>
    letter.charCodeAt(0),
  );
  const standIns = letters.sort((a, b) => countOf(a) - countOf(b)).slice(0, COSTLY.length);
  return { text: swapped(bytes, standIns), standIns };
}

export function unpackText(packed: PackedText): string {
  return typeof packed === "string"
    ? packed
    : swapped(new TextEncoder().encode(packed.text), packed.standIns);
}

function swapped(bytes: Uint8Array, standIns: number[]): string {
  const table = Uint8Array.from(
    { length: 256 },
    (_, byte) => standIns[COSTLY.indexOf(byte)] ?? COSTLY[standIns.indexOf(byte)] ?? byte,
  );
  for (let at = 0; at < bytes.length; at++) bytes[at] = table[bytes[at] ?? 0] ?? 0;
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}
