import { headingDate, opensDay } from "../parsing/dated-lines";
import { datedName } from "../parsing/dated-names";
import { dateReader } from "../parsing/dates";
import { daysOf } from "../parsing/days";
import { checkRecordSize } from "../parsing/limits";
import { markdownOfBlocks } from "../parsing/rich-text";
import {
  include,
  skipped,
  unlessEmpty,
  type Context,
  type EntryRecord,
  type Media,
  type Reader,
  type Warning,
} from "../record";
import { folderOf, type Source, type TextFile } from "../source";
import { paragraphsOf, type Paragraph } from "./word-paragraphs";

export const read: Reader = async function* (file, context) {
  const { source, dateOrder } = context;
  // A document in an archive is a folder of its own name there.
  const folder = folderOf(folderOf(file.path).slice(0, -1));
  const place = (where: string): string => [folder.slice(0, -1), where].filter(Boolean).join(", ");
  const document = {
    lines: await paragraphsOf(file, source),
    wordsOf: ({ words, pictures }: Paragraph) => words + "\ufffc".repeat(pictures.length),
    isHeading,
    unit: "paragraph",
  };

  if (!(await hasManyDays(document.lines())))
    yield await oneDay(document.lines(), folder.slice(0, -1) || source.name, file, context);
  else
    for await (const day of daysOf(document, dateOrder))
      yield day.kind === "warning"
        ? { ...day, text: place(day.text) }
        : { ...day, kind: "entry", where: place(day.where), ...writingOf(day.lines, file, source) };

  const comments = await source.beside("comments.xml", file)?.asText();
  if (comments?.opening.includes("<w:comment "))
    yield skipped(place("the comments"), "only the text is read");
  const documentOf = (path: string): string | undefined =>
    /^(.*?)(word\/|docProps\/|_rels\/|customXml\/|\[Content_Types\]\.xml$)/.exec(path)?.[1];
  for (const part of source.grouped("document", documentOf, folder))
    part.used ||= !/\/(media|embeddings)\//.test(part.path);
};

function isHeading({ style, pictures }: Paragraph): boolean {
  return /^heading/i.test(style) && pictures.length === 0;
}

/** A date far down in a document, with none after it, is only one that it mentions. */
async function hasManyDays(paragraphs: AsyncIterable<Paragraph[]>): Promise<boolean> {
  let [before, dates] = [0, 0];
  for await (const some of paragraphs)
    for (const one of some) {
      const { words } = one;
      if (!opensDay(words) && !(isHeading(one) && headingDate(`# ${words}`)))
        before += Number(Boolean(words.trim()));
      else if (before < 3 || ++dates > 1) return true;
    }
  return false;
}

async function oneDay(
  paragraphs: AsyncIterable<Paragraph[]>,
  name: string,
  file: TextFile,
  { source, dateOrder }: Context,
): Promise<EntryRecord | Warning> {
  const { date, time, title } = datedName(name, source.root);
  const readDate = source.memo("dates of documents", () =>
    dateReader(dateOrder, () =>
      source.files.map(({ path }) => datedName(path.replace(/\/word\/.*/, ""), source.root).date),
    ),
  );
  const when = await readDate(date);
  if (!when)
    return skipped(name, "it has no date in its name, nor a paragraph with only the date above each day");
  const all: Paragraph[] = [];
  let size = 0;
  for await (const some of paragraphs)
    for (const one of some) {
      all.push(one);
      checkRecordSize((size += one.words.length + 1));
    }
  return unlessEmpty({
    kind: "entry",
    where: name,
    when: { ...when, time },
    title,
    ...writingOf(all, file, source),
  });
}

/** Diarium puts an entry's heading, tags and place in paragraphs of their own. */
function writingOf(
  paragraphs: Paragraph[],
  file: TextFile,
  source: Source,
): Pick<EntryRecord, "content" | "media" | "details"> {
  const media: Media[] = [];
  const facts = paragraphs.filter(({ style }) => style === "TagsLocation");
  const blocks = paragraphs
    .filter(({ style }) => style !== "TagsLocation")
    .flatMap(({ blocks, pictures }) => [
      ...blocks(),
      ...pictures.map((name) => include(media, name, source.beside(name, file))),
    ]);
  return {
    content: markdownOfBlocks(blocks),
    media,
    details: { "Tags and place": facts.map(({ words }) => words).join(", ") },
  };
}
