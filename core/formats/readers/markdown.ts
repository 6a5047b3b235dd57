import { headingDate, isYearOrMonth } from "../parsing/dated-lines";
import { datedName } from "../parsing/dated-names";
import { dateReader, parseClock } from "../parsing/dates";
import { withEmbeds } from "../parsing/embeds";
import {
  factsOf,
  keyedFields,
  splitFrontMatter,
  takeField,
  textOfField,
  type Fields,
} from "../parsing/front-matter";
import { sectionsOf, wholeText } from "../parsing/lines";
import { DATE_FIELDS, kindOfNote } from "../recognising/notes";
import {
  BEFORE_FIRST_DATE,
  quoted,
  skipped,
  unlessEmpty,
  type Context,
  type EntryRecord,
  type ImportRecord,
  type Reader,
  type Warning,
} from "../record";
import { stemOf, type TextFile } from "../source";

const DATELIKE_HEADING =
  /^#{1,4} +(\d{4}-\d\d-\d\d|(?=.*\d).{0,20}\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\w*\b.{0,12})$/gim;

export const read: Reader = async function* (file, context) {
  if (kindOfNote(file, context.source) === "headings") return yield* readDays(file, context);
  const { fields, body, broken } = splitFrontMatter(await wholeText(file));
  const note = await readNote(file, context, keyedFields(Object.entries(fields)), body);
  if (broken && note.kind === "entry")
    note.warnings?.unshift("its front matter is not valid YAML, so it stays in the text");
  yield note;
};

export async function readNote(
  file: TextFile,
  { source, dateOrder }: Context,
  fields: Fields,
  body: string,
): Promise<EntryRecord | Warning> {
  const take = (...names: string[]): string => takeField(fields, ...names);
  // All of a folder's names together settle the order of day and month.
  const readDate = source.memo("dates of names", () =>
    dateReader(dateOrder, () => source.files.map((one) => datedName(one.path, source.root).date)),
  );
  const inName = datedName(file.path, source.root);
  const named = await readDate(inName.date);
  const stated = take(...(named && !inName.isOfFolder ? ["date"] : DATE_FIELDS));
  const fromField = await readDate(stated.replace(/^\[\[|\]\]$/g, ""));
  const when = fromField ?? named;
  if (!when) return skipped("", `${quoted(stated || inName.date)} is not a date`);
  const created =
    named && !fromField
      ? await readDate(textOfField(fields.created?.value)).catch(() => undefined)
      : undefined;
  const createdThen =
    created && "date" in created && "date" in when && created.date === when.date ? created.time : undefined;
  const time =
    (parseClock(textOfField(fields.time?.value)) && parseClock(take("time"))) ?? inName.time ?? createdThen;
  const days = body.split("\n").flatMap((line) => headingDate(line)?.date ?? []);

  return unlessEmpty({
    kind: "entry",
    where: "",
    when: "date" in when ? { date: when.date, time: when.time ?? time } : when,
    title: take("title") || (named ? inName.title : stemOf(file.path)),
    ...factsOf(fields),
    warnings: [
      stated && !fromField && `${quoted(stated)} is not a date, so the one in its name is used`,
      inName.isOfFolder && !fromField && "it has no date of its own, so that of its folder is assumed",
      new Set(days).size > 1 && "it has a date of its own, so the dated headings in it stay in one entry",
    ].filter((text) => typeof text === "string" && text !== "") as string[],
    ...withEmbeds(body, file, source),
  });
}

/** One file of many days, each under a heading that starts with its date. */
async function* readDays(
  file: TextFile,
  { source, dateOrder }: Context,
): AsyncGenerator<ImportRecord, void, void> {
  function sections(): ReturnType<typeof sectionsOf> {
    let inCode = false;
    return sectionsOf(
      file,
      (line) => !(inCode = inCode !== /^(```|~~~)/.test(line)) && Boolean(headingDate(line)),
    );
  }
  const readDate = dateReader(dateOrder, async function* () {
    for await (const { heading = "" } of sections()) yield headingDate(heading)?.date ?? "";
  });
  for await (const section of sections()) {
    const { date = "", title } = headingDate(section.heading ?? "") ?? {};
    const [when, where, body] = [
      await readDate(date),
      `line ${section.line}`,
      withoutNextMonth(section.body),
    ];
    const warnings = [...body.matchAll(DATELIKE_HEADING)].map(
      ([, words = ""]) => `“${words}” is no whole and real date, so what is under it stays in this entry`,
    );
    if (when)
      yield unlessEmpty({ kind: "entry", where, when, title, warnings, ...withEmbeds(body, file, source) });
    else if (date || body.trim()) yield skipped(where, date ? `“${date}” is not a date` : BEFORE_FIRST_DATE);
  }
}

/** A heading such as "## April" at its end is for the days that follow. */
function withoutNextMonth(body: string): string {
  const lines = body.split("\n");
  const last = lines.findLastIndex(
    (line) => line.trim() && !(line.startsWith("#") && /^#+ /.test(line) && isYearOrMonth(line)),
  );
  return lines.slice(0, last + 1).join("\n");
}
