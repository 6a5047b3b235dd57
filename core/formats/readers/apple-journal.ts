// Its HTML opens the body's element inside a paragraph that closes at once, so a parser would misplace the text.
import { decodeHTML } from "entities";
import * as z from "zod";
import { addToGroup } from "../../groups";
import { parseWhen } from "../parsing/dates";
import { decoded } from "../parsing/embeds";
import { markdownOfHtml } from "../parsing/html";
import { jsonBeside, looseItems, looseNumber, looseText, placeOf } from "../parsing/json";
import { wholeText } from "../parsing/lines";
import { include, NO_DATE, skipped, unlessEmpty, type EntryRecord, type Media, type Reader } from "../record";
import { stemOf, type Source, type TextFile } from "../source";

const visit = z.object({
  placeName: looseText,
  city: looseText,
  latitude: looseNumber,
  longitude: looseNumber,
});
const aboutAsset = z.object({ visits: looseItems(visit), ...visit.shape }).catch({ visits: [] });

/** The others have only a tile that the app has drawn. */
const REAL_MEDIA = /^(photo|livePhoto|video|audio|drawing|file)/;
const LABELS: Partial<Record<string, string>> = {
  contact: "People",
  thirdPartyMedia: "Media",
  motionActivity: "Activity",
  workoutIcon: "Activity",
};

export const read: Reader = async function* (file, { source }) {
  const html = (await wholeText(file)).replaceAll("\0", "");
  const wordsIn = (name: string): string => wordsOf(partOf(html, name).inside).join("");
  const when = parseWhen(stemOf(file.path).slice(0, 10), "dmy") ?? parseWhen(wordsIn("pageHeader"), "dmy");
  if (!when) return yield skipped("", NO_DATE);

  const [title, body] = [partOf(html, "title"), partOf(html, "bodyText")];
  const textFrom = body.from ?? title.to ?? html.length;
  const assets = html.slice(0, partOf(html, "reflectionPrompt").opens ?? title.opens ?? body.opens);
  const { media = [], ...facts } = await assetsOf(assets, file, source);
  const imageOf = (address: string): string => include(media, address, source.find(decoded(address), file));
  yield unlessEmpty({
    ...{ kind: "entry", where: "", when, media, ...facts },
    title: wordsIn("title"),
    content: markdownOfHtml(withStyles(html.slice(textFrom), html), imageOf),
    details: { ...facts.details, Prompt: wordsIn("reflectionPrompt") },
  });
};

async function assetsOf(
  html: string,
  file: TextFile,
  source: Source,
): Promise<Pick<EntryRecord, "media" | "place" | "mood" | "details">> {
  const [media, lines] = [[] as Media[], new Map<string, string[]>()];
  let [place, mood] = [] as unknown as [EntryRecord["place"], string | undefined];
  for (const item of html.split(/(?=<div [^<>]{0,200}\bassetType_)/).slice(1)) {
    const [type = "", id = ""] = [/assetType_(\w+)/, /^<[^<>]*\bid=["']([\w-]+)/].map(
      (part) => part.exec(item)?.[1],
    );
    const words = wordsOf(item)
      .map((one) => one.trim())
      .filter(Boolean);
    const addresses = [...item.matchAll(/\b(?:src|href)=["']\.\.\/(Resources\/[^"']{1,300})/g)].map(
      ([, path = ""]) => decoded(path),
    );
    const own = source.grouped("asset", (path) => stemOf(path).toLowerCase(), id.toLowerCase());
    const about = aboutAsset.parse(
      await jsonBeside(own.find(({ path, used }) => !used && /\.json$/i.test(path))),
    );
    if (REAL_MEDIA.test(type)) {
      // A recording has no address in the page.
      for (const one of own)
        if (addresses.length === 0 && !/\.json$/i.test(one.path)) addresses.push(one.path);
      for (const path of addresses) include(media, path, source.find(path, file));
      continue;
    }
    for (const tile of [...own, ...addresses.map((path) => source.find(path, file))])
      if (tile) tile.used = true;

    const isPlace = /map|location/i.test(type);
    const places = [...about.visits, about].flatMap(
      (one) => placeOf([one.placeName, one.city], one.latitude, one.longitude) ?? [],
    );
    const names = places.length > 0 ? places.map(({ name = "" }) => name) : words;
    if (isPlace && !place) {
      place = places[0] ?? placeOf(words);
      names.splice(0, places.length > 0 ? 1 : names.length);
    } else if (type === "stateOfMind" && !mood) mood = names.shift();
    const label = isPlace ? "Places" : type === "stateOfMind" ? "State of mind" : (LABELS[type] ?? type);
    if (names.length > 0) addToGroup(lines, label, names.join(", "));
  }
  return {
    media,
    place,
    mood,
    details: Object.fromEntries([...lines].map(([label, all]) => [label, all.join("; ")])),
  };
}

function partOf(html: string, name: string): { opens?: number; from?: number; to?: number; inside: string } {
  const tag = new RegExp(`<div class=["']${name}["'][^<>]*>`).exec(html);
  if (!tag) return { inside: "" };
  const from = tag.index + tag[0].length;
  const to = Math.max(from, html.indexOf("</div>", from));
  return { opens: tag.index, from, to, inside: html.slice(from, to) };
}

function wordsOf(html: string): string[] {
  return html.split(/<[^<>]*>/).map((words) => decodeHTML(words));
}

/** Bold and the like are classes, which the page's own style sheet explains. */
function withStyles(text: string, page: string): string {
  const tags = new Map<string, string[]>();
  for (const [, name = "", style = ""] of page.matchAll(/span\.(s\d+) ?\{([^{}]{0,500})\}/g)) {
    const signs = { b: /font-weight: ?bold/, i: /font-style: ?italic/, s: /line-through/ };
    tags.set(
      name,
      Object.entries(signs).flatMap(([tag, sign]) => (sign.test(style) ? tag : [])),
    );
  }
  return text.replace(/<span class="(s\d+)">([^<>]*)<\/span>/g, (_span, name: string, words: string) =>
    (tags.get(name) ?? []).reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, words),
  );
}
