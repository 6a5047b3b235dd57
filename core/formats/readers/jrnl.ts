import * as z from "zod";
import { dateReader, looksLikeDate, parseClock } from "../parsing/dates";
import { jsonItems, looseFlag, looseList, looseText } from "../parsing/json";
import { sectionsOf, trimmed } from "../parsing/lines";
import { skipped, type EntryRecord, type Format } from "../record";

const BRACKETED = /^\[([^\]]{6,60})\](?: |$)(.*)$/;
/** Version 1 wrote no brackets. */
const BARE = /^(\d[\d./-]{5,9} \d{1,2}:\d\d(?::\d\d)?(?: [AP]M)?) (.*)$/;
const TAG = /(?<!\S)[@#]([\p{L}\p{N}_][\p{L}\p{N}\p{M}_+*#/-]*)/gu;

export const jrnlText: Format = {
  name: "jrnl",
  recognises: ({ opening }) => Boolean(styleOf(opening)),

  async *read(file, { dateOrder }) {
    const style = styleOf(file.opening) ?? BRACKETED;
    // A stamp that is no real date still opens an entry, so that the report can name it.
    const opens = (line: string): boolean => {
      const stamp = style.exec(line)?.[1] ?? "";
      return looksLikeDate(stamp) || /^\d[\d./-]{7,9} \d+:\d\d/.test(stamp);
    };
    const readDate = dateReader(dateOrder, async function* () {
      for await (const { heading = "" } of sectionsOf(file, opens)) yield style.exec(heading)?.[1] ?? "";
    });

    for await (const { line, heading = "", body } of sectionsOf(file, opens)) {
      const [, stamp, first = ""] = style.exec(heading.trimEnd()) ?? style.exec(heading) ?? [];
      const when = stamp && (await readDate(stamp));
      if (!when) {
        if (stamp ?? body.trim())
          yield skipped(
            `line ${line}`,
            stamp ? `“${stamp}” is not a date` : "it comes before the first date",
          );
        continue;
      }
      const opening = first.replace(/(^| )\*$/, "");
      const [, title = opening, rest = ""] =
        (body.trim() ? null : /^(.+?[.!?。！？]["'”’)]*)\s+(.+)$/.exec(opening)) ?? [];
      yield { ...wordsOf(title, rest || body, []), where: `line ${line}`, when, starred: opening !== first };
    }
  },
};

const entry = z.object({
  date: z.string(),
  time: looseText,
  title: looseText,
  body: looseText,
  tags: looseList,
  starred: looseFlag,
});

export const jrnlJson: Format = {
  name: "jrnl",
  recognises: ({ opening }) =>
    /^\s*\{/.test(opening) && /"entries"\s*:\s*\[/.test(opening) && /"(tags|body)"\s*:/.test(opening),

  async *read(file, { dateOrder }) {
    const readDate = dateReader(dateOrder, async function* () {
      for await (const [item] of jsonItems(file, "$.entries.*")) yield entry.safeParse(item).data?.date ?? "";
    });
    for await (const [item, where] of jsonItems(file, "$.entries.*")) {
      const { data } = entry.safeParse(item);
      const when = data && (await readDate(data.date));
      if (!when) {
        yield skipped(where, "it has no date that can be read");
        continue;
      }
      const time = parseClock(data.time ?? "");
      yield {
        ...wordsOf(data.title ?? "", (data.body ?? "").replaceAll("\0", ""), data.tags),
        where,
        when: time && "date" in when ? { ...when, time } : when,
        starred: data.starred,
        warnings: data.time && !time ? [`“${data.time.slice(0, 40)}” is not a time`] : [],
      };
    }
  },
};

/** The first entry sets the style, since the older one may quote the newer. */
function styleOf(opening: string): RegExp | undefined {
  for (const line of opening
    .split("\n", 12)
    .filter((line) => line.trim())
    .slice(0, 4))
    for (const style of [BRACKETED, BARE]) if (looksLikeDate(style.exec(line)?.[1] ?? "")) return style;
  return undefined;
}

function wordsOf(
  title: string,
  body: string,
  listed: string[],
): Pick<EntryRecord, "kind" | "title" | "content" | "tags"> {
  const written = [...`${title}\n${body}`.matchAll(TAG)].map(([, name = ""]) => name);
  const tags = [...listed.map((tag) => tag.replace(/^[@#]/, "")), ...written].map((tag) => tag.toLowerCase());
  return { kind: "entry", title, content: trimmed(body), tags };
}
