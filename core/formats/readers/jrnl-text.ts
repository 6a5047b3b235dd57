import { dateReader, looksLikeDate } from "../parsing/dates";
import { formOf, jrnlStyleOf } from "../parsing/jrnl-stamps";
import { plainText, sectionsOf } from "../parsing/lines";
import { BEFORE_FIRST_DATE, skipped, type EntryRecord, type Reader } from "../record";

const TAG = /(?<!\S)[@#]([\p{L}\p{N}_][\p{L}\p{N}\p{M}_+*#/-]*)/gu;

export const read: Reader = async function* (file, { dateOrder }) {
  const style = jrnlStyleOf(file.opening);
  if (!style) return;
  const stampIn = (line: string): string => style.line.exec(line)?.[1] ?? "";
  // A stamp that is no real date still opens an entry, so that the report can name it.
  const opens = (line: string): boolean => {
    const stamp = stampIn(line);
    const isStamp = looksLikeDate(stamp) || /^\d[\d./-]{7,9} \d+:\d\d/.test(stamp);
    return isStamp && formOf(stamp) === formOf(style.firstStamp);
  };
  const readDate = dateReader(dateOrder, async function* () {
    for await (const { heading = "" } of sectionsOf(file, opens)) yield stampIn(heading);
  });

  for await (const { line, heading = "", body } of sectionsOf(file, opens)) {
    const [, stamp, first = ""] = style.line.exec(heading.trimEnd()) ?? style.line.exec(heading) ?? [];
    const when = stamp && (await readDate(stamp));
    if (!when) {
      if (stamp ?? body.trim())
        yield skipped(`line ${line}`, stamp ? `“${stamp}” is not a date` : BEFORE_FIRST_DATE);
      continue;
    }
    const opening = first.replace(/(^| )\*$/, "");
    const [, title = opening, rest = ""] =
      (body.trim() ? null : /^(.+?[.!?。！？]["'”’)]*)\s+(.+)$/.exec(opening)) ?? [];
    const pasted = body.split("\n").map(stampIn).find(looksLikeDate);
    yield {
      ...wordsOf(title, rest || body, []),
      ...{ where: `line ${line}`, when, starred: opening !== first },
      warnings: pasted
        ? [`“${pasted}” is not written as the journal’s dates are, so it stays in this entry`]
        : [],
    };
  }
};

export function wordsOf(
  title: string,
  body: string,
  listed: string[],
): Pick<EntryRecord, "kind" | "title" | "content" | "tags"> {
  const written = [...`${title}\n${body}`.matchAll(TAG)].map(([, name = ""]) => name);
  const tags = [...listed.map((tag) => tag.replace(/^[@#]/, "")), ...written].map((tag) => tag.toLowerCase());
  return { kind: "entry", title, content: plainText(body), tags };
}
