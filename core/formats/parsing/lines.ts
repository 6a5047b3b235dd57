import { unescapeMarkdown } from "../../markdown/escape";
import { withUnixLineEnds } from "../../text/plain";
import type { TextFile } from "../source";
import { checkRecordSize } from "./limits";

/** A file cut before each line that `opens` one. The first has whatever comes before, and no heading. */
export async function* sectionsOf(
  file: TextFile,
  opens: (line: string) => boolean,
): AsyncGenerator<{ line: number; heading: string | undefined; body: string }> {
  let section = { line: 1, heading: undefined as string | undefined, body: "" };
  let number = 0;
  for await (const lines of linesOf(file)) {
    for (const line of lines) {
      number++;
      if (!opens(line)) section.body += `${line}\n`;
      else {
        yield section;
        section = { line: number, heading: line, body: "" };
      }
    }
    checkRecordSize(section.body.length);
  }
  yield section;
}

/** Those of one piece of the file at a time. */
export async function* linesOf(file: TextFile): AsyncGenerator<string[]> {
  let rest = "";
  for await (const chunk of file.chunks()) {
    const lines = chunk.split("\n");
    lines[0] = rest + (lines[0] ?? "");
    rest = lines.pop() ?? "";
    checkRecordSize(rest.length);
    yield lines;
  }
  yield [rest];
}

export async function wholeText(file: TextFile): Promise<string> {
  checkRecordSize(file.size);
  let text = "";
  for await (const chunk of file.chunks()) text += chunk;
  return text;
}

const CODE = /(^ {0,3}(?:```|~~~)[^]*?(?:^ {0,3}(?:```|~~~)[^\n]*|(?![^]))|(?<!\\)`[^`\n]+`)/m;

/** Changes Markdown, but not the code in it. */
export function outsideCode(markdown: string, change: (words: string) => string): string {
  return markdown
    .split(CODE)
    .map((part, index) => (index % 2 ? part : change(part)))
    .join("");
}

/** Blank lines at the start and all space at the end. The first line keeps its indent. */
export function trimmed(text: string): string {
  return text.replace(/^\s*\n/, "").trimEnd();
}

/** A text from a field, fit for markers to be put in. */
export function plainText(text = ""): string {
  return trimmed(withUnixLineEnds(text.replaceAll("\0", "")));
}

/** Takes a first `# heading` for the title. */
export function withTitle(markdown: string): { title: string; content: string } {
  const [heading = "", title = ""] = /^\s*#[ \u00a0]+([^\n\0]{1,600})(?:\n|$)/.exec(markdown) ?? [];
  return {
    title: unescapeMarkdown(title),
    content: trimmed(markdown.slice(heading.length)),
  };
}
