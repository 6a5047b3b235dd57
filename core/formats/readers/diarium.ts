import * as z from "zod";
import { parseWhen } from "../parsing/dates";
import { markdownOfHtml } from "../parsing/html";
import { listedItems, looseList, looseNumber, looseText, placeOf } from "../parsing/json";
import { include, NO_DATE, skipped, unlessEmpty, type Media, type Reader } from "../record";

const entry = z.object({
  date: z.string(),
  heading: looseText,
  html: looseText,
  rating: looseNumber,
  tags: looseList,
  people: looseList,
  tracker: looseList,
  weather: looseText,
  sun: looseText,
  lunar: looseText,
  location: z.unknown().optional(),
});

const position = z.union([
  z.tuple([z.number(), z.number()]),
  z
    .object({ latitude: z.number(), longitude: z.number() })
    .transform(({ latitude, longitude }) => [latitude, longitude]),
]);

export const read: Reader = async function* (file, { source }) {
  for await (const [item, where] of listedItems(file)) {
    const { data } = entry.safeParse(item);
    const when = data && parseWhen(data.date, "dmy");
    if (!when) {
      yield skipped(where, NO_DATE);
      continue;
    }
    // Only their folder's name ties files to an entry.
    const stampOf = (path: string): string | undefined =>
      /(\d{4}-\d\d-\d\d)_(\d{6})\d*\/[^/]+$/.exec(path)?.slice(1).join("T");
    const media: Media[] = [];
    for (const one of source.grouped("stamp", stampOf, data.date.slice(0, 19).replaceAll(":", "")))
      if (!one.used) include(media, one.path, one);
    const [latitude, longitude] = position.safeParse(data.location).data ?? [];

    yield unlessEmpty({
      ...{ kind: "entry", where, when, media },
      title: data.heading,
      content: markdownOfHtml(data.html ?? "", () => undefined),
      tags: data.tags,
      place: placeOf([looseText.parse(data.location)], latitude, longitude),
      details: {
        Rating: data.rating ? `${data.rating} of 5` : "",
        People: data.people.join(", "),
        Trackers: data.tracker.join("; "),
        Weather: data.weather ?? "",
        Sun: data.sun ?? "",
        Moon: data.lunar ?? "",
      },
    });
  }
};
