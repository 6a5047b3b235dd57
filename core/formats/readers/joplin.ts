import { addToGroup } from "../../groups";
import { Unreadable } from "../files/unreadable";
import { parseMoment } from "../parsing/dates";
import { markdownOfHtml } from "../parsing/html";
import { placeOf } from "../parsing/json";
import { plainText, wholeText } from "../parsing/lines";
import {
  addressOf,
  ENCRYPTED,
  IN_TRASH,
  include,
  NO_DATE,
  recordLink,
  skipped,
  unlessEmpty,
  type Media,
  type Reader,
} from "../record";
import { folderOf, type Source } from "../source";

interface Item {
  title: string;
  body: string;
  fields: Partial<Record<string, string>>;
}

interface Index {
  /** Of notebooks, files and tags. */
  titles: Map<string | undefined, string>;
  tagsOfNotes: Map<string | undefined, (string | undefined)[]>;
}

const TYPES = { note: "1", noteTag: "6" };

export const read: Reader = async function* (file, { source }) {
  const { title, body, fields } = itemOf(await wholeText(file));
  if (!fields.type_) return yield skipped("", "it does not end as Joplin’s files do");
  if (fields.type_ !== TYPES.note) return;
  if (fields.encryption_applied === "1") return yield skipped("", ENCRYPTED);
  if (Number(fields.deleted_time) > 0) return yield skipped("", IN_TRASH);
  if (fields.is_conflict === "1") return yield skipped("", "it is a copy that Joplin made in a conflict");
  const when = parseMoment(fields.user_created_time || fields.created_time);
  if (!when) return yield skipped("", NO_DATE);

  const { titles, tagsOfNotes } = await source.memo("Joplin", () => indexOf(source));
  const media: Media[] = [];
  const fileOf = (id: string, more?: Partial<Media>): string => {
    const found = source.grouped("resource", (path) => /resources\/([\da-f]{32})/i.exec(path)?.[1], id)[0];
    return include(media, titles.get(id) || (found?.path ?? id), found, more);
  };
  const markdown = fields.markup_language === "2" ? markdownOfHtml(body, () => undefined) : plainText(body);
  const content = markdown
    .replace(/<img [^<>]{0,300}?src=["']:\/([\da-f]{32})[^<>]{0,300}>/g, (_image, id: string) => fileOf(id))
    .replace(
      /(!?)\[([^\]\n]{0,500})\]\(:\/([\da-f]{32})[^)\n]{0,300}\)/g,
      (link, bang: string, label: string, id: string) => {
        if (!titles.has(id))
          return bang
            ? fileOf(id, { fallback: link })
            : `[${label}](${recordLink("entries", `joplin-${id}`)})`;
        return !label || label === titles.get(id)
          ? fileOf(id)
          : `${bang}[${label}](${addressOf(fileOf(id))})`;
      },
    );

  yield unlessEmpty({
    ...{ kind: "entry", where: "", when, title, content, media },
    sourceId: fields.id && `joplin-${fields.id}`,
    journal: titles.get(fields.parent_id),
    tags: tagsOfNotes.get(fields.id)?.flatMap((id) => titles.get(id) ?? []),
    place: placeOf([], parseFloat(fields.latitude ?? ""), parseFloat(fields.longitude ?? "")),
    details: {
      Source: fields.source_url ?? "",
      "To-do": fields.is_todo === "1" ? (Number(fields.todo_completed) > 0 ? "done" : "open") : "",
    },
  });
};

/** A title, a body, and fields. The body may have lines like theirs, so they are read from the end. */
function itemOf(text: string): Item {
  const lines = text.trimEnd().split("\n");
  const fields = lines.splice(lines.findLastIndex((line) => !line.trim()) + 1);
  return {
    title: lines[0] ?? "",
    body: lines.slice(2).join("\n"),
    fields: Object.fromEntries(
      fields.map((line) => [line.split(":", 1)[0] ?? "", line.slice(line.indexOf(":") + 1).trim()]),
    ),
  };
}

async function indexOf(source: Source): Promise<Index> {
  const index: Index = { titles: new Map(), tagsOfNotes: new Map() };
  for (const file of source.files) {
    if (!/(^|\/)[\da-f]{32}\.md$/i.test(file.path) || folderOf(file.path).endsWith("resources/")) continue;
    try {
      const { title, fields } = itemOf((await file.peek()).opening);
      if (fields.type_ === TYPES.noteTag) addToGroup(index.tagsOfNotes, fields.note_id, fields.tag_id);
      else if (fields.type_ && fields.type_ !== TYPES.note) index.titles.set(fields.id, title);
    } catch (error) {
      // The report names it when its turn comes.
      if (!(error instanceof Unreadable)) throw error;
    }
  }
  return index;
}
