import * as z from "zod";
import { ESCAPE, unescapeMarkdown } from "../../markdown/escape";
import { withUnixLineEnds } from "../../text/plain";
import { parseMoment } from "../parsing/dates";
import { jsonItems, looseFlag, looseList, looseNumber, looseText, placeOf, weatherOf } from "../parsing/json";
import { outsideCode, trimmed } from "../parsing/lines";
import {
  addressOf,
  include,
  recordLink,
  skipped,
  type EntryRecord,
  type Media,
  type Reader,
} from "../record";
import { stemOf, type Source, type TextFile } from "../source";

const items = z
  .array(
    z
      .object({
        identifier: looseText,
        md5: looseText,
        orderInEntry: looseNumber,
        pdfName: looseText,
        name: looseText,
      })
      .catch({}),
  )
  .catch([]);

const entry = z.object({
  creationDate: z.string(),
  uuid: looseText,
  timeZone: looseText,
  text: looseText,
  richText: looseText,
  starred: looseFlag,
  isPinned: looseFlag,
  pinned: looseFlag,
  tags: looseList,
  location: z
    .object({
      placeName: looseText,
      localityName: looseText,
      administrativeArea: looseText,
      country: looseText,
      timeZoneName: looseText,
      latitude: looseNumber,
      longitude: looseNumber,
    })
    .catch({}),
  weather: z.object({ temperatureCelsius: looseNumber, conditionsDescription: looseText }).catch({}),
  photos: items,
  videos: items,
  audios: items,
  pdfAttachments: items,
  otherAttachments: items,
  /** What our own export adds, for which Day One has no field. */
  commonplace: z
    .object({
      date: z.string(),
      time: z.string(),
      afterMidnight: z.boolean(),
      title: z.string(),
      journal: z.string(),
      mood: z.string().nullable(),
      details: z.record(z.string(), z.string()).nullable(),
    })
    .optional()
    .catch(undefined),
});

const richText = z.object({
  contents: z.array(
    z.object({ text: looseText, embeddedObjects: z.array(z.object({ identifier: looseText })).catch([]) }),
  ),
});

const MOMENT = /(!?)\[((?:[^[\]\\\n]|\\.){0,500})\]\(dayone-moment:\/([a-z]*)\/([\w-]+)\)/gi;

const KINDS = {
  photos: "photo",
  videos: "video",
  audios: "recording",
  pdfAttachments: "PDF",
  otherAttachments: "file",
} as const;

export const read: Reader = async function* (file, { source }) {
  for await (const [item, where] of jsonItems(file, "$.entries.*")) {
    const { data } = entry.safeParse(item);
    const when = data && (data.commonplace ?? parseMoment(data.creationDate));
    yield when
      ? { ...recordOf(data, file, source), where, when }
      : skipped(where, "it has no creationDate that can be read");
  }
};

function recordOf(
  data: z.infer<typeof entry>,
  file: TextFile,
  source: Source,
): Omit<EntryRecord, "where" | "when"> {
  const { location, weather, commonplace: own } = data;
  const [media, markers] = [
    [] as Media[],
    new Map<string | undefined, { whole: string; isThere: boolean }>(),
  ];
  for (const [list, kind] of Object.entries(KINDS) as [keyof typeof KINDS, string][])
    for (const { identifier, md5, pdfName, name: ownName } of data[list].toSorted(
      (a, b) => (a.orderInEntry ?? 0) - (b.orderInEntry ?? 0),
    )) {
      const found = [md5, identifier]
        .map((stem) => (stem ? source.withStem(stem, file) : undefined))
        .find(Boolean);
      const name = found
        ? (pdfName?.replace(/(\.pdf)?$/i, ".pdf") ?? (own && ownName) ?? found.path)
        : `${kind} ${md5 ?? identifier ?? ""}`;
      markers.set(identifier, { whole: include(media, name, found), isThere: Boolean(found) });
    }

  const written = (data.text || textOfRich(data.richText)).replaceAll("\0", "");
  const linked = (own ? written : outsideCode(withUnixLineEnds(written), unescape))
    .replace(MOMENT, (_link, bang: string, words: string, kind: string, id: string) => {
      const { whole, isThere } = markers.get(id) ?? { whole: include(media, `photo ${id}`, undefined) };
      if (!isThere || (bang && !words)) return words + whole;
      return `${kind ? "" : bang}[${words}](${addressOf(whole)})`;
    })
    .replace(/dayone2?:\/\/view\?entryId=(\w+)/g, (_link, id: string) => recordLink("entries", id));
  const [heading = "", title = ""] =
    (own?.title === "" ? null : /^\s*#[ \u00a0]+([^\n\0]{1,600})(?:\n\n?|$)/.exec(linked)) ?? [];

  return {
    kind: "entry",
    sourceId: data.uuid,
    timeZone: data.timeZone ?? location.timeZoneName,
    title: own?.title ?? unescapeMarkdown(title),
    content: own ? linked.slice(heading.length) : trimmed(linked.slice(heading.length)),
    journal: own?.journal ?? stemOf(file.path),
    tags: data.tags,
    mood: own?.mood ?? undefined,
    starred: data.starred,
    place: placeOf(
      [location.placeName, location.localityName, location.administrativeArea, location.country],
      location.latitude,
      location.longitude,
    ),
    details: own?.details ?? {
      Weather: weatherOf(weather.temperatureCelsius, weather.conditionsDescription),
      Pinned: data.isPinned || data.pinned ? "yes" : "",
    },
    media,
    own: own && { afterMidnight: own.afterMidnight },
  };
}

/** Apple's clients escape all punctuation. An escape stays where the mark would otherwise mean something. */
export function unescape(text: string): string {
  return text.replaceAll("\u200b", "").replace(ESCAPE, (escape, mark: string, at: number, all: string) => {
    const before = all.slice(Math.max(0, at - 12), at);
    const opensLine = /(^|\n)[ >]*$/.test(before) && /[-+>=]/.test(mark);
    const opensList = /(^|\n)[ >]*\d+$/.test(before) && /[.)]/.test(mark) && /^\s?$/.test(all.charAt(at + 2));
    const opensLink = (mark === "(" && /[^\\]\]$/.test(before)) || (mark === "!" && all[at + 2] === "[");
    return opensLine || opensList || opensLink || /[\\*_`#[\]~|<&]/.test(mark) ? escape : mark;
  });
}

function textOfRich(json = ""): string {
  try {
    const runs = richText.parse(JSON.parse(json)).contents;
    const embedded = (ids: { identifier?: string }[]): string =>
      ids
        .map(({ identifier }) => (identifier ? `\n![](dayone-moment://${identifier})\n` : "\n\n---\n\n"))
        .join("");
    return runs.map(({ text = "", embeddedObjects }) => text + embedded(embeddedObjects)).join("");
  } catch {
    return json;
  }
}
