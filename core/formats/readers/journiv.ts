// Earlier exports list entries under their journals. Later ones list moments, each of which may hold an entry.
import * as z from "zod";
import { parseMoment } from "../parsing/dates";
import {
  jsonItems,
  looseFlag,
  looseItems,
  looseList,
  looseNumber,
  looseText,
  placeOf,
} from "../parsing/json";
import { plainText } from "../parsing/lines";
import { delta, markdownOfDelta } from "../parsing/quill";
import {
  include,
  NO_DATE,
  skipped,
  unlessEmpty,
  type EntryRecord,
  type Media,
  type Reader,
  type When,
} from "../record";
import { stemOf, type Source, type TextFile } from "../source";

const writing = z.object({
  title: looseText,
  content_delta: delta.optional().catch(undefined),
  content_plain_text: looseText,
  content: looseText,
  is_draft: looseFlag,
  journal_external_id: looseText,
});

const moment = writing.extend({
  entry: writing.optional().catch(undefined),
  external_id: looseText,
  entry_datetime_utc: looseText,
  logged_at_utc: looseText,
  logged_at: looseText,
  entry_timezone: looseText,
  logged_timezone: looseText,
  note: looseText,
  is_pinned: looseFlag,
  tags: looseList,
  mood_log: z.object({ mood_name: looseText, note: looseText }).catch({}),
  primary_mood_name: looseText,
  mood_activity: looseItems(z.object({ activity_name: z.string() })),
  media: looseItems(z.object({ filename: z.string(), file_path: looseText, external_id: looseText })),
  location_json: z
    .object({
      name: looseText,
      locality: looseText,
      country: looseText,
      latitude: looseNumber,
      longitude: looseNumber,
    })
    .catch({}),
  latitude: looseNumber,
  longitude: looseNumber,
  weather_summary: looseText,
  prompt_text: looseText,
});

export const read: Reader = async function* (file, { source }) {
  const [titles, places] = [new Map<unknown, string | undefined>(), new Map<unknown, unknown>()];
  let count = 0;
  const paths = ["$.journals.*.title", "$.journals.*.external_id", "$.journals.*.entries.*", "$.moments.*"];
  for await (const [item, , [list, place, key]] of jsonItems(file, ...paths)) {
    if (key === "title") titles.set(place, looseText.parse(item));
    else if (key === "external_id") places.set(item, place);
    else {
      const [{ data }, where] = [moment.safeParse(item), `entry ${++count}`];
      // An export from SQLite leaves the Z off.
      const when = parseMoment(data?.entry_datetime_utc ?? data?.logged_at_utc ?? data?.logged_at);
      const journal = titles.get(list === "journals" ? place : places.get(data?.entry?.journal_external_id));
      yield data && when
        ? unlessEmpty({ ...recordOf(data, when, file, source), where, journal })
        : skipped(where, NO_DATE);
    }
  }
};

function recordOf(data: z.infer<typeof moment>, when: When, file: TextFile, source: Source): EntryRecord {
  const { title, content_delta, content, content_plain_text, is_draft } = data.entry ?? data;
  const [media, markers] = [[] as Media[], new Map<string | undefined, string>()];
  for (const { filename, file_path = filename, external_id } of data.media) {
    const marker = include(media, filename, source.find(file_path, file));
    markers.set(external_id, marker).set(stemOf(file_path), marker);
  }
  // One that the text names in a way that we do not know still comes, after the text.
  const embedded = (name: string): string => markers.get(name) ?? markers.get(stemOf(name)) ?? "";
  const text = content_delta
    ? markdownOfDelta(content_delta, embedded)
    : plainText(content ?? content_plain_text);
  const { name, locality, country, ...position } = data.location_json;
  return {
    ...{ kind: "entry", where: "", when, media, title },
    sourceId: data.external_id && `journiv ${data.external_id}`,
    timeZone: data.entry_timezone ?? data.logged_timezone,
    content: [text, plainText(data.note ?? data.mood_log.note)].filter(Boolean).join("\n\n"),
    tags: [...data.tags, ...data.mood_activity.map(({ activity_name }) => activity_name)],
    mood: data.primary_mood_name ?? data.mood_log.mood_name,
    starred: data.is_pinned,
    place: placeOf(
      [name, locality, country],
      data.latitude ?? position.latitude,
      data.longitude ?? position.longitude,
    ),
    details: {
      Weather: data.weather_summary ?? "",
      Prompt: data.prompt_text ?? "",
      Draft: is_draft ? "yes" : "",
    },
  };
}
