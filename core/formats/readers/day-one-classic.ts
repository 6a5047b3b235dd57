import { parseMoment } from "../parsing/dates";
import { placeOf, weatherOf } from "../parsing/json";
import { plainText, withTitle } from "../parsing/lines";
import { childOf, xmlElements, type XmlElement } from "../parsing/xml";
import { include, NO_DATE, skipped, type Media, type Reader } from "../record";
import { stemOf } from "../source";

export const read: Reader = async function* (file, { source }) {
  for await (const [list] of xmlElements(file, "plist")) {
    const entry = dictionaryOf(childOf(list, "dict"));
    const [place, weather] = [dictionaryOf(entry.get("Location")), dictionaryOf(entry.get("Weather"))];
    const textOf = (key: string, within = entry): string => within.get(key)?.text.trim() ?? "";
    const when = parseMoment(textOf("Creation Date"));
    if (!when) return yield skipped("", NO_DATE);

    const [media, id] = [[] as Media[], textOf("UUID") || stemOf(file.path)];
    const photo = source.withStem(id, file);
    if (photo && !/\.doentry$/i.test(photo.path)) include(media, photo.path, photo);
    yield {
      ...{ kind: "entry", where: "", when, media, ...withTitle(plainText(entry.get("Entry Text")?.text)) },
      sourceId: textOf("UUID"),
      timeZone: textOf("Time Zone"),
      starred: entry.get("Starred")?.name === "true",
      tags: entry.get("Tags")?.children.map(({ text }) => text),
      place: placeOf(
        ["Place Name", "Locality", "Administrative Area", "Country"].map((key) => textOf(key, place)),
        parseFloat(textOf("Latitude", place)),
        parseFloat(textOf("Longitude", place)),
      ),
      details: { Weather: weatherOf(parseFloat(textOf("Celsius", weather)), textOf("Description", weather)) },
    };
  }
};

/** In a property list, each key is followed by its value. */
function dictionaryOf(
  { children }: Pick<XmlElement, "children"> = { children: [] },
): Map<string, XmlElement | undefined> {
  return new Map(
    children.flatMap(({ name, text }, at) =>
      name === "key" ? [[text.trim(), children[at + 1]] as const] : [],
    ),
  );
}
