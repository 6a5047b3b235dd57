import * as z from "zod";
import { parseMoment } from "../parsing/dates";
import { jsonItems, looseFlag, looseList, looseText } from "../parsing/json";
import { plainText, withTitle } from "../parsing/lines";
import { IN_TRASH, NO_DATE, skipped, unlessEmpty, type Reader } from "../record";

const note = z.object({
  id: looseText,
  content: looseText,
  creationDate: z.string(),
  tags: looseList,
  pinned: looseFlag,
});

export const read: Reader = async function* (file) {
  for await (const [item, where, [list]] of jsonItems(file, "$.activeNotes.*", "$.trashedNotes.*")) {
    const { data } = note.safeParse(item);
    const when = parseMoment(data?.creationDate);
    if (list === "trashedNotes" || !data || !when) {
      yield skipped(where, list === "trashedNotes" ? IN_TRASH : NO_DATE);
      continue;
    }
    // The app shows the first line as the title. Of a note that has only one, that is its text.
    const text = plainText(data.content).replace(/^(?!# )(?=.{1,200}\n)/, "# ");
    yield unlessEmpty({
      ...{ kind: "entry", where, when, ...withTitle(text) },
      sourceId: data.id && `simplenote ${data.id}`,
      tags: data.tags,
      starred: data.pinned,
    });
  }
};
