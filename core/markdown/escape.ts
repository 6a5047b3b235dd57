/** One line of text as Markdown that renders as just that text. */
export function escapeMarkdown(line: string): string {
  return line
    .replace(/[\\`*_[\]<~|]|&(?=#?\w+;)|(?<==)=|=(?==)/g, "\\$&")
    .replace(/^[#>+=:-]/, "\\$&")
    .replace(/^(\d+)([.)])(?=\s|$)/, "$1\\$2");
}
