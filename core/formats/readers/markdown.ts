import path from "node:path/posix";
import { dateReader, looksLikeDate, parseClock } from "../parsing/dates";
import { splitFrontMatter } from "../parsing/front-matter";
import { outsideCode, sectionsOf, trimmed, wholeText } from "../parsing/lines";
import {
  include,
  skipped,
  type Context,
  type EntryRecord,
  type Format,
  type ImportRecord,
  type Media,
} from "../record";
import { stemOf, type Source, type TextFile } from "../source";

const DATE_FIELDS = ["date", "created", "creationdate", "datecreated", "createdat"];
const DATE_IN_NAME =
  /(?<!\d)(\d{4}[-_.]\p{L}{3,}[-_.]\d{1,2}|\d{4}[-_.]\d{1,2}[-_.]\d{1,2}|\d{1,2}[-_.]\d{1,2}[-_.]\d{4}|(?:1[6-9]|20)\d{6}|\d{1,2}\.? \p{L}{3,} \d{4}|\p{L}{3,} \d{1,2}(?:st|nd|rd|th)?, \d{4})(?:[ T_-]?(\d\d[-:.]\d\d|(?<![ ])\d{4})(?:[-:.]?\d\d)?)?(?!\d)/u;
const DATELIKE_HEADING =
  /^#{1,4} +(\d{4}-\d\d-\d\d|(?=.*\d).{0,20}\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*\b.{0,12})$/gim;
const WEEKDAY = /^(mon|tues|wednes|thurs|fri|satur|sun)day$/i;
const EMBED =
  /!\[\[([^\]|#\n]{1,300})(?:[|#][^\]\n]{0,300})?\]\]|(!?)\[([^\]\n]{0,500})\]\((?:<([^>\n]{1,500})>|([^)\n]{1,500}?))(?: "[^"\n]{0,300}")?\)/g;

/** All of a folder's names together settle the order of day and month. */
const nameReaders = new WeakMap<Source, ReturnType<typeof dateReader>>();

export const markdown: Format = {
  name: "Markdown",
  recognises: (file) =>
    !/(^|\/)_?templates?\//i.test(file.path) &&
    (file.path.endsWith(".md") || !/^\s*[{<]["?\s]/.test(file.opening)) &&
    (Boolean(nameOf(file.path).date) ||
      DATE_FIELDS.some((name) => looksLikeDate(textOf(fieldsOf(file.opening).fields[name]?.value))) ||
      file.opening.split("\n").some(headingDate)),

  async *read(file, context) {
    const inName = nameOf(file.path);
    const hasDateField = DATE_FIELDS.some((name) => fieldsOf(file.opening).fields[name]);
    const lines = file.opening.split("\n");
    const preamble = lines.slice(0, lines.findIndex(headingDate));
    // The date in the name of a file of many days, such as "Diary 2020-09-30", is only when it was saved.
    const isManyDays =
      inName.title &&
      lines.filter(headingDate).length > 1 &&
      preamble.every((line) => /^(#|\s*$)/.test(line));
    if (hasDateField || (inName.date && !isManyDays)) yield await readNote(file, context);
    else yield* readDays(file, context);
  },
};

async function readNote(file: TextFile, context: Context): Promise<ImportRecord> {
  const { source, dateOrder } = context;
  const { fields, body, broken } = fieldsOf(await wholeText(file));
  const take = (...names: string[]): string => {
    const field = names.map((name) => fields[name]).find((one) => textOf(one?.value));
    if (field) field.taken = true;
    return textOf(field?.value);
  };
  const readDate =
    nameReaders.get(source) ?? dateReader(dateOrder, () => source.files.map((one) => nameOf(one.path).date));
  nameReaders.set(source, readDate);

  const inName = nameOf(file.path);
  const named = await readDate(inName.date);
  const stated = take(...(named ? ["date"] : DATE_FIELDS));
  const fromField = await readDate(stated.replace(/^\[\[|\]\]$/g, ""));
  const when = fromField ?? named;
  if (!when) return skipped("", `“${(stated || inName.date).slice(0, 40)}” is not a date`);
  const created =
    named && !fromField ? await readDate(textOf(fields.created?.value)).catch(() => undefined) : undefined;
  const createdThen =
    created && "date" in created && "date" in when && created.date === when.date ? created.time : undefined;
  const time =
    (parseClock(textOf(fields.time?.value)) && parseClock(take("time"))) ?? inName.time ?? createdThen;

  const record: EntryRecord = {
    kind: "entry",
    where: "",
    when: "date" in when ? { date: when.date, time: when.time ?? time } : when,
    timeZone: take("timezone"),
    title: take("title") || (named ? inName.title : stemOf(file.path)),
    tags: Array.isArray(fields.tags?.value) ? take("tags").split(", ") : splitWords(take("tags", "tag")),
    mood: take("mood"),
    starred: /^(true|yes)$/i.test(take("starred", "favorite", "favourite")),
    journal: take("journal"),
    place: (fields.place ?? fields.location) ? { name: take("place", "location") } : undefined,
    details: Object.fromEntries(
      Object.values(fields).flatMap((field) =>
        field && !field.taken ? [[field.name, textOf(field.value)]] : [],
      ),
    ),
    warnings: [
      ...(broken ? ["its front matter is not valid YAML, so it stays in the text"] : []),
      ...(stated && !fromField
        ? [`“${stated.slice(0, 40)}” is not a date, so the one in its name is used`]
        : []),
    ],
    ...withEmbeds(body, file, context),
  };
  return record;
}

/** One file of many days, each under a heading that starts with its date. */
async function* readDays(file: TextFile, context: Context): AsyncGenerator<ImportRecord> {
  function sections(): ReturnType<typeof sectionsOf> {
    let inCode = false;
    return sectionsOf(
      file,
      (line) => !(inCode = inCode !== /^(```|~~~)/.test(line)) && Boolean(headingDate(line)),
    );
  }
  const readDate = dateReader(context.dateOrder, async function* () {
    for await (const { heading = "" } of sections()) yield headingDate(heading)?.date ?? "";
  });
  for await (const { line, heading = "", body } of sections()) {
    const { date = "", title } = headingDate(heading) ?? {};
    const [when, where] = [await readDate(date), `line ${line}`];
    const warnings = [...body.matchAll(DATELIKE_HEADING)].map(
      ([, words = ""]) => `“${words}” is no whole and real date, so what is under it stays in this entry`,
    );
    if (when) yield { kind: "entry", where, when, title, warnings, ...withEmbeds(body, file, context) };
    else if (date || body.trim())
      yield skipped(where, date ? `“${date}” is not a date` : "it comes before the first date");
  }
}

function headingDate(line: string): { date: string; title: string } | undefined {
  const words = /^#{1,4} +(.{0,400}\d.{0,400})$/.exec(line)?.[1]?.trim() ?? "";
  const [, start = "", title = ""] = /^(.+?)(?: [-–—|·] |: )(.+)$/.exec(words) ?? [];
  const [first = "", ...rest] = words.split(" ");
  const readings = [
    { date: words, title: "" },
    { date: start, title },
    { date: `${first} ${rest[0] ?? ""}`, title: rest.slice(1).join(" ") },
    { date: first, title: rest.join(" ") },
  ];
  return words ? readings.find(({ date }) => looksLikeDate(date)) : undefined;
}

/** The date in a file's name, or in its folders too, as in `2023/01/05.md`. */
function nameOf(file: string): { date: string; time?: string; title: string } {
  const stem = stemOf(file);
  for (const name of [stem, [...path.dirname(file).split("/").slice(-2), stem].join("-")]) {
    const [found = "", date = "", clock = ""] = DATE_IN_NAME.exec(name) ?? [];
    if (!looksLikeDate(date)) continue;
    const time = parseClock(clock.replace(/^(\d\d)\D?/, "$1:"));
    const rest =
      name === stem ? name.replace(time ? found : date, " ") : name.slice(name.indexOf(found) + found.length);
    const title = rest.replace(/^[\s_,–-]+|(?<![\s_,–-])[\s_,–-]+$/g, "");
    return { date, time, title: WEEKDAY.test(title) ? "" : title };
  }
  return { date: "", title: "" };
}

type Fields = Record<string, { name: string; value: unknown; taken?: boolean } | undefined>;

function fieldsOf(note: string): { fields: Fields; body: string; broken?: boolean } {
  const { fields, ...rest } = splitFrontMatter(note);
  const keyed = Object.entries(fields).map(([name, value]) => [
    name.toLowerCase().replace(/[ _-]/g, ""),
    { name, value },
  ]);
  return { ...rest, fields: Object.fromEntries(keyed) as Fields };
}

function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).filter(Boolean).join(", ");
  if (value && typeof value === "object")
    return Object.entries(value)
      .map(([name, inner]) => `${name}: ${textOf(inner)}`)
      .join(", ");
  return typeof value === "string" ? value.trim() : "";
}

function splitWords(tags: string): string[] {
  return tags.split(tags.includes(",") ? "," : /\s+/);
}

/** A link to another note stays as it is written. A picture or any other file comes along. */
function withEmbeds(body: string, file: TextFile, { source }: Context): { content: string; media: Media[] } {
  const media: Media[] = [];
  const content = outsideCode(trimmed(body).replaceAll("\0", ""), (words) =>
    words.replace(
      EMBED,
      (embed, wiki?: string, bang?: string, label?: string, angled?: string, plain?: string) => {
        const target = wiki?.trim() ?? decoded(angled ?? plain ?? "").replace(/#.*/, "");
        if (/^[a-z][\w+.-]*:|^\/\//i.test(target) || !/\.(?!md$)[a-z\d]{1,8}$/i.test(target)) return embed;
        const found = source.find(target, file);
        if (!found && !wiki && !bang) return embed;
        if (!found || !label) return include(media, target, found, { fallback: embed });
        return `${bang ?? ""}[${label}](${include(media, target, found, { addressOnly: true, fallback: encodeURI(target) })})`;
      },
    ),
  );
  return { content, media };
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
