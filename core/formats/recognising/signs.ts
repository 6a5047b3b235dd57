// Signs that both the formats and the refusals go by.
import type { Source, TextFile } from "../source";

/** Within a text a quotation mark is escaped, so no diary's words can pass for a key. */
export function hasKeys({ opening }: TextFile, ...keys: RegExp[]): boolean {
  return /^\s*(\[\s*)?\{/.test(opening) && keys.every((key) => key.test(opening));
}

/** WhatsApp's lines are stamped much as jrnl's are, and each has a speaker. */
export function isChat({ opening }: TextFile): boolean {
  const message = /^\W{0,2}\d\d?[./]\d\d?[./]\d{2,4}, \d\d?:\d\d[^\]\n-]{0,8}(\]| -) [^:\n]{1,40}: /;
  return (
    opening.split("\n", 6).filter((line) => message.test(line)).length > 1 &&
    /^\W{0,2}[\d./]{6,10}, /.test(opening)
  );
}

export function isEncryptedStandardNotes(file: TextFile): boolean {
  return (
    hasKeys(file, /"enc_item_key"\s*:/, /"content"\s*:\s*"00\d:?/) && !hasKeys(file, /"content"\s*:\s*\{/)
  );
}

export function isEncryptedDailyTxt(file: TextFile, source: Source): boolean {
  return hasKeys(file, /"days"\s*:\s*\[/) && Boolean(source.beside("../user.json", file));
}
