import * as z from "zod";
import { parseWhen } from "../parsing/dates";
import { markdownOfDaylio } from "../parsing/daylio-note";
import { jsonItems, looseList, looseNumber, looseText } from "../parsing/json";
import { untilDamaged } from "../parsing/limits";
import { plainText } from "../parsing/lines";
import { include, NO_DATE, skipped, type Media, type Reader } from "../record";
import type { TextFile } from "../source";

const entry = z.object({
  year: z.int(),
  month: z.int(),
  day: z.int(),
  hour: z.int(),
  minute: z.int(),
  mood: looseText,
  note: looseText,
  note_title: looseText,
  tags: looseList,
  assets: looseList,
});

/** A mood, an activity or a file. */
const listed = z
  .object({
    id: looseText,
    name: looseText,
    custom_name: looseText,
    mood_group_id: looseNumber,
    checksum: looseText,
  })
  .catch({});

const BUILT_IN_MOODS = ["", "rad", "good", "meh", "bad", "awful"];

export const read: Reader = async function* (encoded, { source }) {
  const file = { ...encoded, chunks: () => decodedFrom(encoded) };
  const names = new Map<string, string | undefined>();
  for await (const [item, , [list]] of untilDamaged(
    jsonItems(file, "$.customMoods.*", "$.tags.*", "$.assets.*", "$.dayEntries.*"),
  )) {
    if (list === "dayEntries") continue;
    const { id = "", name, custom_name, checksum, mood_group_id = 0 } = listed.parse(item);
    names.set(`${String(list)} ${id}`, name ?? checksum ?? (custom_name || BUILT_IN_MOODS[mood_group_id]));
  }

  for await (const [item, where] of jsonItems(file, "$.dayEntries.*")) {
    const { data } = entry.safeParse(item);
    // Its months count from 0.
    const when =
      data &&
      parseWhen(
        `${data.year}-${data.month + 1}-${data.day} ${data.hour}:${String(data.minute).padStart(2, "0")}`,
        "dmy",
      );
    if (!when) {
      yield skipped(where, NO_DATE);
      continue;
    }
    const media: Media[] = [];
    for (const id of data.assets) {
      const checksum = names.get(`assets ${id}`) ?? `file ${id}`;
      const found = source.withStem(checksum, file);
      include(media, found?.path ?? checksum, found);
    }
    yield {
      ...{ kind: "entry", where, when, media },
      title: data.note_title,
      content: markdownOfDaylio(plainText(data.note)),
      mood: names.get(`customMoods ${data.mood ?? ""}`),
      tags: data.tags.flatMap((id) => names.get(`tags ${id}`) ?? []),
    };
  }
};

/** The backup is JSON in base64. */
async function* decodedFrom(file: TextFile): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let rest = "";
  for await (const chunk of file.chunks()) {
    const letters = rest + chunk.replace(/\s+/g, "");
    const whole = letters.length - (letters.length % 4);
    rest = letters.slice(whole);
    yield decoder.decode(Buffer.from(letters.slice(0, whole), "base64"), { stream: true });
  }
  yield decoder.decode(Buffer.from(rest, "base64"));
}
