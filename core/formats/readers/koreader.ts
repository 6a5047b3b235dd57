import * as z from "zod";
import { parseWhen } from "../parsing/dates";
import { jsonItems, looseItems, looseNumber, looseText } from "../parsing/json";
import { sectionsOf } from "../parsing/lines";
import { skipped, type ImportRecord, type Reader, type ReadingRecord } from "../record";
import type { TextFile } from "../source";

const book = z.object({
  title: z.string(),
  author: looseText,
  entries: looseItems(z.object({ text: looseText, note: looseText, page: looseNumber, time: looseNumber })),
});

export const read: Reader = (file) =>
  file.opening.trimStart().startsWith("{") ? readJson(file) : readMarkdown(file);

async function* readJson(file: TextFile): AsyncGenerator<ImportRecord> {
  for await (const [item, where] of jsonItems(
    file,
    /"documents"\s*:/.test(file.opening) ? "$.documents.*" : "$",
  )) {
    const { data } = book.safeParse(item);
    const highlights = (data?.entries ?? [])
      .map(({ text = "", note = "", page, time }) => ({
        text,
        note,
        location: page,
        when: time ? { instant: new Date(1000 * time) } : undefined,
      }))
      .filter(({ text, note }) => text || note);
    yield data
      ? { kind: "reading", where, title: data.title, author: data.author?.replaceAll("\n", ", "), highlights }
      : skipped(where, "it names no book");
  }
}

async function* readMarkdown(file: TextFile): AsyncGenerator<ImportRecord> {
  let record: ReadingRecord | undefined;
  for await (const { line, heading = "", body } of sectionsOf(file, (one) =>
    /^(#|##|#####) |^### \S+ \S+ @ /.test(one),
  )) {
    const [, signs, words = ""] = /^(#+) (.*)/.exec(heading) ?? [];
    if (signs === "#") {
      if (record) yield record;
      record = { kind: "reading", where: `line ${line}`, title: words, highlights: [] };
    } else if (record && signs === "#####") record.author = words === "N/A" ? "" : words;
    else if (signs === "###") {
      const [[place = "", written = ""], [text = "", ...note]] = [words.split(" @ "), body.split("\n---\n")];
      record?.highlights.push({
        text: text.trim().replace(/^(\*\*|__|~~|[*_`])([^]*)\1$/, "$2"),
        note: note.join("\n\n").trim(),
        location: parseInt(place.split(" ")[1] ?? ""),
        when: parseWhen(written, "dmy"),
      });
    }
  }
  if (record) yield record;
}
