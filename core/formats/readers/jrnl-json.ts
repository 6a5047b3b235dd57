import * as z from "zod";
import { dateReader, parseClock } from "../parsing/dates";
import { jsonItems, looseFlag, looseList, looseText } from "../parsing/json";
import { NO_DATE, quoted, skipped, type Reader } from "../record";
import { wordsOf } from "./jrnl-text";

const entry = z.object({
  date: z.string(),
  time: looseText,
  title: looseText,
  body: looseText,
  tags: looseList,
  starred: looseFlag,
});

export const read: Reader = async function* (file, { dateOrder }) {
  const readDate = dateReader(dateOrder, async function* () {
    for await (const [item] of jsonItems(file, "$.entries.*")) yield entry.safeParse(item).data?.date ?? "";
  });
  for await (const [item, where] of jsonItems(file, "$.entries.*")) {
    const { data } = entry.safeParse(item);
    const when = data && (await readDate(data.date));
    if (!when) {
      yield skipped(where, NO_DATE);
      continue;
    }
    const time = parseClock(data.time ?? "");
    yield {
      ...wordsOf(data.title ?? "", data.body ?? "", data.tags),
      where,
      when: time && "date" in when ? { ...when, time } : when,
      starred: data.starred,
      warnings: data.time && !time ? [`${quoted(data.time)} is not a time`] : [],
    };
  }
};
