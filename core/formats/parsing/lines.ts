import type { TextFile } from "../source";
import { checkRecordSize } from "./limits";

/** A file cut before each line that `opens` one. The first has whatever comes before, and no heading. */
export async function* sectionsOf(
  file: TextFile,
  opens: (line: string) => boolean,
): AsyncGenerator<{ line: number; heading: string | undefined; body: string }> {
  let section = { line: 1, heading: undefined as string | undefined, body: "" };
  let [number, rest] = [0, ""];
  function* take(lines: string[]): Generator<typeof section> {
    for (const line of lines) {
      number++;
      if (!opens(line)) section.body += `${line}\n`;
      else {
        yield section;
        section = { line: number, heading: line, body: "" };
      }
    }
  }
  for await (const chunk of file.chunks()) {
    const lines = (rest + chunk).split("\n");
    rest = lines.pop() ?? "";
    yield* take(lines);
    checkRecordSize(section.body.length + rest.length);
  }
  yield* take([rest]);
  yield section;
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
