/** Postgres refuses NUL, and UTF-8 cannot hold half of a surrogate pair. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll("\0", "");
}

/** With `\n` for the line ends of Windows, of an old Mac, and of any form that a browser sends. */
export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Counts code points, as Postgres does, where `length` would count an emoji twice. */
export function characterCount(text: string): number {
  return text.replace(/[\u{10000}-\u{10ffff}]/gu, "x").length;
}

/** As UTF-8. A code unit takes one to three bytes, so most texts need not be encoded to tell. */
export function fitsInBytes(text: string, bytes: number): boolean {
  return text.length * 3 <= bytes || (text.length <= bytes && new TextEncoder().encode(text).length <= bytes);
}

/** Cuts to at most `limit` code units and an ellipsis: between words if it can, and never inside a letter. */
export function truncate(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const lastSpace = text.slice(0, limit).search(/\s\S*$/);
  const end =
    lastSpace > limit * 0.7
      ? lastSpace
      : new Intl.Segmenter().segment(text.slice(0, limit + 2)).containing(limit)?.index;
  return `${text.slice(0, end).trimEnd()}…`;
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

export function formatSize(bytes: number): string {
  if (bytes < 2 ** 20) return `${Math.ceil(bytes / 2 ** 10)} KB`;
  return bytes < 2 ** 30 ? `${(bytes / 2 ** 20).toFixed(1)} MB` : `${(bytes / 2 ** 30).toFixed(1)} GB`;
}
