import { invalid, ok, type Invalid, type Ok } from "./result";

/** No call takes nearly so many, and megabytes of them would be slow even to parse. */
const MOST_VALUES = 10_000;

const [QUOTE, BACKSLASH, COMMA, COLON] = [0x22, 0x5c, 0x2c, 0x3a];

export function parseJson(bytes: Uint8Array, mostValues = MOST_VALUES): Ok<unknown> | Invalid {
  const crowded = bytes.length > mostValues ? crowdedField(bytes, mostValues) : undefined;
  if (crowded)
    return invalid({
      [crowded]: [`has too many items: a request takes at most ${mostValues.toLocaleString("en")}`],
    });
  try {
    return ok(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)));
  } catch {
    return invalid({ body: ["must be JSON, in UTF-8"] });
  }
}

/** The field in which the values come to too many, if they do. */
function crowdedField(bytes: Uint8Array, mostValues: number): string | undefined {
  let [values, depth, textStart, textEnd, field] = [0, 0, 0, 0, ""];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] ?? 0;
    // Square and curly brackets differ by one bit.
    const bracket = byte | 0x20;
    if (byte === QUOTE) {
      for (textStart = ++at; at < bytes.length && bytes[at] !== QUOTE; at++)
        if (bytes[at] === BACKSLASH) at++;
      textEnd = at;
    } else if (byte === COLON && depth === 1 && ++values)
      field = String.fromCharCode(...bytes.subarray(textStart, Math.min(textEnd, textStart + 30)));
    else if (bracket === 0x7d) depth--;
    else if (bracket === 0x7b) [depth, values] = [depth + 1, values + 1];
    else if (byte === COMMA) values++;
    if (values > mostValues) return depth > 1 && /^[a-z]+$/i.test(field) ? field : "body";
  }
  return undefined;
}
