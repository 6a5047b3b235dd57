import * as z from "zod";
import { jsonItems, looseFlag, looseItems, looseNumber, looseText } from "../parsing/json";
import { plainText } from "../parsing/lines";
import { IN_TRASH, include, NO_DATE, skipped, unlessEmpty, type Media, type Reader } from "../record";
import { stemOf } from "../source";

const note = z.object({
  createdTimestampUsec: looseNumber,
  userEditedTimestampUsec: looseNumber,
  title: looseText,
  textContent: looseText,
  listContent: looseItems(z.object({ text: z.string(), isChecked: looseFlag })),
  labels: looseItems(z.object({ name: z.string() })),
  attachments: looseItems(z.object({ filePath: z.string() })),
  annotations: looseItems(z.object({ url: z.string() })),
  isTrashed: looseFlag,
  isArchived: looseFlag,
  isPinned: looseFlag,
});

export const read: Reader = async function* (file, { source }) {
  for await (const [item] of jsonItems(file, "$")) {
    const { data } = note.safeParse(item);
    const microseconds = data?.createdTimestampUsec || data?.userEditedTimestampUsec;
    if (!data || !microseconds) return yield skipped("", NO_DATE);
    if (data.isTrashed) return yield skipped("", IN_TRASH);

    const media: Media[] = [];
    // The note may name as .jpeg what is saved as .jpg.
    for (const { filePath } of data.attachments)
      include(media, filePath, source.find(filePath, file) ?? source.withStem(stemOf(filePath), file));
    const text = data.textContent ?? "";
    const tasks = data.listContent.map(
      (task) => `- [${task.isChecked ? "x" : " "}] ${task.text.replaceAll("\n", " ")}`,
    );
    const links = data.annotations
      .slice(0, 100)
      .map(({ url }) => url)
      .filter((url) => !text.includes(url));
    yield unlessEmpty({
      ...{ kind: "entry", where: "", media, when: { instant: new Date(microseconds / 1000) } },
      sourceId: data.createdTimestampUsec ? `keep ${data.createdTimestampUsec}` : undefined,
      title: data.title,
      content: [text, tasks.join("\n"), links.join("\n")].map(plainText).filter(Boolean).join("\n\n"),
      tags: data.labels.map(({ name }) => name),
      starred: data.isPinned,
      details: { Archived: data.isArchived ? "yes" : "" },
      warnings: data.createdTimestampUsec
        ? []
        : ["it does not say when it was made, so the time of its last change is assumed"],
    });
  }
};
