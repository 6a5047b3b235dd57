import { dateReader, looksLikeDate } from "../parsing/dates";
import { withEmbeds } from "../parsing/embeds";
import { factsOf, keyedFields, textOfField, type Fields } from "../parsing/front-matter";
import { wholeText, withTitle } from "../parsing/lines";
import { skipped, type Reader } from "../record";
import { folderOf, stemOf, type Source } from "../source";

const PROPERTY = /^([^:#\n]{1,60}): (.+)$/;
const ID = / ([\da-f]{32})$/i;
const WHEN_MADE = /creat|erstellt|créé|création|cread|criad/i;
const WHEN_CHANGED = /edit|updat|modif|bearbeitet|geändert/i;

export const read: Reader = async function* (file, { source, dateOrder }) {
  const { title, fields, body } = pageOf(await wholeText(file));
  const readDate = source.memo("dates of pages", () => dateReader(dateOrder, () => allDates(source)));
  const { written, field } = dateOf(title, fields);
  const when = await readDate(written);
  if (!when) return yield skipped("", "it has no date as a property or as its title");
  if (field) field.taken = !textOfField(field.value).includes("→");
  if (fields.tags) fields.tags.value = textOfField(fields.tags.value).split(",");

  const facts = factsOf(fields);
  const database = folderOf(file.path).split("/").at(-2)?.replace(ID, "");
  yield {
    ...{
      kind: "entry",
      where: "",
      when,
      ...facts,
      ...withEmbeds(body.replace(/^<\/?aside>$/gm, ""), file, source),
    },
    sourceId: `notion ${ID.exec(stemOf(file.path))?.[1] ?? ""}`,
    title: written === dayIn(title) ? "" : title,
    journal: facts.journal || (Object.keys(fields).length > 0 ? database : undefined),
  };
};

/** A page of a database has its properties under its title. */
function pageOf(text: string): { title: string; fields: Fields; body: string } {
  const { title, content } = withTitle(text);
  const [opening = ""] = content.split("\n\n", 1);
  const properties = opening.split("\n").map((line) => PROPERTY.exec(line));
  if (!properties.every((one) => one !== null)) return { title, fields: {}, body: content };
  return {
    title,
    fields: keyedFields(properties.map(([, name = "", value]) => [name, value])),
    body: content.slice(opening.length),
  };
}

/** The day that the writer gave it comes before the one on which it was made. */
function dateOf(title: string, fields: Fields): { written: string; field?: Fields[string] } {
  const dated = Object.values(fields)
    .map((field) => ({ field, written: dayIn(textOfField(field?.value)), name: field?.name ?? "" }))
    .filter(({ written, name }) => looksLikeDate(written) && !WHEN_CHANGED.test(name));
  const chosen = dated.find(({ name }) => /^(date|day|datum|fecha|data)$/i.test(name));
  const inTitle = looksLikeDate(dayIn(title)) ? { written: dayIn(title) } : undefined;
  return chosen ?? inTitle ?? dated.find(({ name }) => WHEN_MADE.test(name)) ?? dated[0] ?? { written: "" };
}

/** Of a range, the start. The zone in brackets is the writer's own. */
function dayIn(value: string): string {
  return (value.split("→")[0] ?? "").trim().replace(/^@| \([^()]{1,12}\)$/g, "");
}

async function* allDates({ files }: Source): AsyncGenerator<string> {
  for (const file of files.filter(({ path }) => /\.md$/i.test(path))) {
    const { title, fields } = pageOf((await file.peek().catch(() => undefined))?.opening ?? "");
    yield dateOf(title, fields).written;
  }
}
