import { addToGroup } from "../../groups";
import { placeOf, weatherOf } from "../parsing/json";
import { untilDamaged } from "../parsing/limits";
import { plainText } from "../parsing/lines";
import { textIn, xmlElements, type XmlElement } from "../parsing/xml";
import { include, NO_DATE, skipped, unlessEmpty, type Media, type Reader, type When } from "../record";
import type { TextFile } from "../source";

/** For a backup from before moods had a table. */
const BUILT_IN_MOODS = ["", "Awesome", "Happy", "Neutral", "Bad", "Awful"];

export const read: Reader = async function* (file, { source }) {
  const rowsOf = await lookUp(file);
  const titleOf = (table: string, uid: string): string =>
    rowsOf(table, uid).map((row) => textIn(row, "title"))[0] ?? "";
  let count = 0;
  for await (const [row, table] of xmlElements(file, "r")) {
    if (table.name !== "diaro_entries") continue;
    const [where, field] = [`entry ${++count}`, (name: string): string => textIn(row, name)];
    const when = whenOf(Number(field("date") || NaN), field("tz_offset"));
    if (!when) {
      yield skipped(where, NO_DATE);
      continue;
    }
    const media: Media[] = [];
    const positionOf = (one: XmlElement): number => Number(textIn(one, "position"));
    for (const one of rowsOf("attachments", field("uid"))
      .splice(0)
      .sort((a, b) => positionOf(a) - positionOf(b)))
      include(media, textIn(one, "filename"), source.find(textIn(one, "filename"), file));
    const [place] = rowsOf("locations", field("location_uid")).map((one) =>
      placeOf(
        [textIn(one, "title"), textIn(one, "address")],
        parseFloat(textIn(one, "lat")),
        parseFloat(textIn(one, "lng")),
      ),
    );
    const [celsius, sky] = [parseFloat(field("weather_temperature")), field("weather_description")];

    yield unlessEmpty({
      ...{ kind: "entry", where, when, media, place },
      sourceId: field("uid") && `diaro ${field("uid")}`,
      title: field("title"),
      content: plainText(field("text")),
      journal: titleOf("folders", field("folder_uid")),
      tags: field("tags")
        .split(",")
        .map((uid) => titleOf("tags", uid)),
      mood: titleOf("moods", field("mood")) || BUILT_IN_MOODS[Number(field("mood"))],
      details: { Weather: celsius || sky ? weatherOf(celsius, sky) : "" },
    });
  }
};

/** The tables that entries refer to, which may come before them or after. */
async function lookUp(file: TextFile): Promise<(table: string, uid: string) => XmlElement[]> {
  const rows = new Map<string, XmlElement[]>();
  for await (const [row, { name = "" }] of untilDamaged(xmlElements(file, "r"))) {
    const uid = textIn(row, name === "diaro_attachments" ? "entry_uid" : "uid");
    if (!uid || name === "diaro_entries") continue;
    if (name === "diaro_attachments") addToGroup(rows, `${name} ${uid}`, row);
    else rows.set(`${name} ${uid}`, [row]);
  }
  return (table, uid) => rows.get(`diaro_${table} ${uid}`) ?? [];
}

function whenOf(milliseconds: number, offset: string): When | undefined {
  const [, sign, hours, minutes] = /^([+-])(\d\d?):?(\d\d)$/.exec(offset) ?? [];
  const ahead = (sign === "-" ? -1 : 1) * (60 * Number(hours ?? 0) + Number(minutes ?? 0));
  const clock = new Date(milliseconds + 60_000 * ahead);
  if (Number.isNaN(clock.getTime())) return undefined;
  return sign
    ? { date: clock.toISOString().slice(0, 10), time: clock.toISOString().slice(11, 16) }
    : { instant: clock };
}
