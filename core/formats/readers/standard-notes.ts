import * as z from "zod";
import { addToGroup } from "../../groups";
import { counted } from "../../text/plain";
import { parseMoment } from "../parsing/dates";
import { markdownOfHtml } from "../parsing/html";
import { jsonItems, looseFlag, looseItems, looseText } from "../parsing/json";
import { markdownOfLexical } from "../parsing/lexical";
import { untilDamaged } from "../parsing/limits";
import { plainText } from "../parsing/lines";
import { ENCRYPTED, IN_TRASH, NO_DATE, skipped, unlessEmpty, type Reader } from "../record";
import type { TextFile } from "../source";

const content = z.object({
  title: looseText,
  text: looseText,
  noteType: looseText,
  editorIdentifier: looseText,
  trashed: looseFlag,
  starred: looseFlag,
  references: looseItems(z.object({ uuid: z.string() })),
});

const item = z
  .object({
    content_type: looseText,
    uuid: looseText,
    created_at: looseText,
    deleted: looseFlag,
    content: content.optional().catch(undefined),
  })
  .catch({ deleted: false });

const checklist = z.object({
  groups: looseItems(
    z.object({
      name: looseText,
      tasks: looseItems(z.object({ description: z.string(), completed: looseFlag })),
    }),
  ),
});

export const read: Reader = async function* (file) {
  const tags = await tagsIn(file);
  let [count, others] = [0, 0];
  for await (const [value] of jsonItems(file, "$.items.*")) {
    const { content_type, uuid = "", created_at, deleted, content: note } = item.parse(value);
    if (content_type !== "Note") {
      others += Number(content_type !== "Tag");
      continue;
    }
    const [where, when, warnings] = [`note ${++count}`, parseMoment(created_at), [] as string[]];
    if (deleted || note?.trashed) yield skipped(where, IN_TRASH);
    else if (!note) yield skipped(where, ENCRYPTED);
    else if (!when || created_at?.startsWith("1970-01-01T00:00:00")) yield skipped(where, NO_DATE);
    // An authenticator's note holds the secrets of other log-ins.
    else if (
      /authentication|spreadsheet|token-vault|standard-sheets/.test(
        `${note.noteType ?? ""} ${note.editorIdentifier ?? ""}`,
      )
    )
      yield skipped(where, "it is a spreadsheet or a list of log-in codes");
    else
      yield unlessEmpty({
        ...{ kind: "entry", where, when, warnings },
        sourceId: uuid && `standard notes ${uuid}`,
        title: note.title,
        content: markdownOf(note, (text) => warnings.push(text)),
        tags: tags.get(uuid),
        starred: note.starred,
      });
  }
  if (others > 0)
    yield skipped(counted(others, "other item"), "they are keys, settings or the names of files");
};

function markdownOf({ text = "", noteType }: z.infer<typeof content>, warn: (text: string) => void): string {
  if (noteType === "rich-text") return markdownOfHtml(text, () => undefined);
  const saved = /^\{\s*"/.test(text) ? jsonOf(text) : undefined;
  if (saved?.root)
    return markdownOfLexical(saved.root, (type) =>
      warn(
        type === "snfile" ? "a file in it is not in the backup" : `a ${type.slice(0, 40)} in it is left out`,
      ),
    );
  if (noteType !== "task" || !saved?.groups) return plainText(text);
  const groups = checklist
    .parse(saved)
    .groups.map(({ name = "", tasks }) =>
      [
        `## ${name}`,
        ...tasks.map(({ description, completed }) => `- [${completed ? "x" : " "}] ${description}`),
      ].join("\n"),
    );
  return plainText(groups.join("\n\n"));
}

function jsonOf(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

/** By the note's id. A tag lists its notes, and may come after them. */
async function tagsIn(file: TextFile): Promise<Map<string, string[]>> {
  const tags = new Map<string, string[]>();
  for await (const [value] of untilDamaged(jsonItems(file, "$.items.*"))) {
    const { content_type, deleted, content: tag } = item.parse(value);
    if (content_type !== "Tag" || deleted || !tag?.title) continue;
    for (const { uuid } of tag.references) addToGroup(tags, uuid, tag.title);
  }
  return tags;
}
