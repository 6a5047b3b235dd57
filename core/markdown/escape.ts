/** One line of text as Markdown that renders as just that text. */
export function escapeMarkdown(line: string): string {
  return line
    .replace(/[\\`*_[\]<~|]|&(?=#?\w+;)|(?<==)=|=(?==)/g, "\\$&")
    .replace(/^[#>+=:-]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}

/** Several lines, each after a mark such as a quotation's. */
export function escapeLines(text: string, mark = ""): string {
  return text
    .split("\n")
    .map((line) => (mark + escapeMarkdown(line.trim())).trimEnd())
    .join("\n");
}

/** A backslash and the mark that it takes the meaning from. */
export const ESCAPE = /\\([!-/:-@[-`{-~])/g;

/** The words of a title or a caption, which are shown as they are. */
export function unescapeMarkdown(line: string): string {
  return line.replace(ESCAPE, "$1");
}
