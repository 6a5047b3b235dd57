/** A user's words as part of a file's name, on any system. */
export function safeName(words: string, fallback: string): string {
  const plain = words
    .normalize()
    .replace(/[\p{C}\s/\\:*?"<>|]+/gu, " ")
    .replace(/^[. ]+/, "");
  // Most file systems take 255 bytes.
  const short = Array.from(plain)
    .slice(0, 45)
    .join("")
    .replace(/[. ]+$/, "");
  return /^(|con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(short) ? fallback : short;
}
