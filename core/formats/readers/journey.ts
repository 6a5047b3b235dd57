import * as z from "zod";
import { markdownOfHtml } from "../parsing/html";
import { jsonItems, looseFlag, looseList, looseNumber, looseText, placeOf, weatherOf } from "../parsing/json";
import { trimmed } from "../parsing/lines";
import { include, skipped, type Format, type Media } from "../record";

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
});

export const journey: Format = {
  name: "Journey",
  recognises: ({ opening }) =>
    /^\s*[{[]/.test(opening) && /"(date_journal|date_modified|preview_text)"\s*:/.test(opening),

  async *read(file, { source }) {
    for await (const [item, where] of jsonItems(file, /^\s*\[/.test(file.opening) ? "$.*" : "$")) {
      const { data } = entry.safeParse(item);
      if (!data) {
        yield skipped(where, "it has no date_journal that can be read");
        continue;
      }
      // As milliseconds, these would all fall in five weeks of 1970.
      const inSeconds = data.date_journal >= 1e9 && data.date_journal < 4e9;
      const media: Media[] = [];
      for (const name of data.photos) include(media, name, source.find(name, file));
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
        content: isHtml ? markdownOfHtml(text, imageOf) : trimmed(text.replace(/\r\n?/g, "\n")),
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
  },
};
