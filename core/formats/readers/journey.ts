import * as z from "zod";
import { markdownOfHtml } from "../parsing/html";
import {
  listedItems,
  looseFlag,
  looseList,
  looseNumber,
  looseText,
  placeOf,
  weatherOf,
} from "../parsing/json";
import { plainText } from "../parsing/lines";
import { ENCRYPTED, include, NO_DATE, skipped, type Media, type Reader } from "../record";
import { folderOf } from "../source";

const entry = z.object({
  date_journal: looseNumber.pipe(z.number()),
  id: looseText,
  timezone: looseText,
  type: looseText,
  text: looseText,
  photos: looseList,
  tags: looseList,
  favourite: looseFlag,
  address: looseText,
  lat: looseNumber,
  lon: looseNumber,
  weather: z.object({ degree_c: looseNumber, description: looseText }).catch({}),
  mood: looseNumber,
  sentiment: looseNumber,
  music_title: looseText,
  music_artist: looseText,
  label: looseText,
  encrypted: looseFlag,
});

/** The backup in Google Drive names some of them otherwise. */
const inDrive = z
  .looseObject({
    dateOfJournal: z.string(),
    attachments: z.unknown().optional(),
    location: z.object({ lat: looseNumber, lng: looseNumber }).catch({}),
    weather: z.object({ degreeC: looseNumber, description: looseText }).catch({}),
  })
  .transform(({ dateOfJournal, attachments, location: { lat, lng: lon }, weather, ...rest }) => ({
    ...{ ...rest, lat, lon, photos: attachments },
    date_journal: new Date(dateOfJournal.replace(/(T[\d:.]+)$/, "$1Z")).getTime(),
    weather: { ...weather, degree_c: weather.degreeC },
  }));

export const read: Reader = async function* (file, { source }) {
  for await (const [item, where] of listedItems(file)) {
    const { data } = entry.safeParse(inDrive.safeParse(item).data ?? item);
    if (!data || data.encrypted) {
      yield skipped(where, data ? ENCRYPTED : NO_DATE);
      continue;
    }
    // As milliseconds, these would all fall in five weeks of 1970.
    const inSeconds = data.date_journal >= 1e9 && data.date_journal < 4e9;
    const media: Media[] = [];
    for (const name of data.photos) include(media, name, source.find(name, file));
    // In the backup each entry has a folder, whose files it may not list.
    if (data.id && file.path.slice(0, -".json".length).endsWith(`${data.id}/${data.id}`))
      for (const one of source.grouped("folder", folderOf, folderOf(file.path)))
        if (one.path !== file.path) include(media, one.path, one);
    const text = (data.text ?? "").replaceAll("\0", "");
    const isHtml = data.type === "html" || (!data.type && /^<p[ >][^]*<\/\w+>\s*$/.test(text));
    const imageOf = (name: string): string | undefined =>
      data.photos.includes(name) ? include(media, name, source.find(name, file)) : undefined;

    yield {
      kind: "entry",
      where,
      sourceId: data.id,
      when: { instant: new Date(data.date_journal * (inSeconds ? 1000 : 1)) },
      warnings: inSeconds ? ["its date is read as seconds, though Journey writes milliseconds"] : [],
      timeZone: data.timezone,
      content: isHtml ? markdownOfHtml(text, imageOf) : plainText(text),
      tags: data.tags,
      starred: data.favourite,
      place: placeOf([data.address], data.lat, data.lon),
      // What its two numbers mean is not established, so they are kept as they are and become no mood.
      details: {
        Weather: weatherOf(data.weather.degree_c, data.weather.description),
        Music: [data.music_title, data.music_artist].filter(Boolean).join(", "),
        Label: data.label ?? "",
        "Journey mood": String(data.mood || ""),
        "Journey sentiment": String(data.sentiment || ""),
      },
      media,
    };
  }
};
