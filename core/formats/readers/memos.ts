import * as z from "zod";
import { Unreadable } from "../files/unreadable";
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
import { plainText, wholeText, withTitle } from "../parsing/lines";
import {
  addressOf,
  include,
  NO_DATE,
  recordLink,
  skipped,
  unlessEmpty,
  type Media,
  type Reader,
} from "../record";

const uid = z.string().regex(/^[\w-]+$/);

const memo = z.object({
  uid,
  createTime: z.string(),
  contentPath: z.string(),
  state: looseText,
  pinned: looseFlag,
  tags: looseList,
  parent: uid.optional().catch(undefined),
  space: z.object({ title: looseText }).catch({}),
  location: z.object({ placeholder: looseText, latitude: looseNumber, longitude: looseNumber }).catch({}),
  attachments: looseItems(
    z.object({ uid: looseText, filename: z.string(), path: looseText, externalLink: looseText }),
  ),
});

export const read: Reader = async function* (file, { source }) {
  for await (const [item] of jsonItems(file, "$")) {
    const { data } = memo.safeParse(item);
    const when = parseMoment(data?.createTime);
    if (!data || !when) return yield skipped("", NO_DATE);
    const text = source.find(data.contentPath, file);
    if (!text || text.used) throw new Unreadable("is a memo without its text. Send the whole ZIP");
    text.used = true;

    const [media, markers, after] = [[] as Media[], new Map<string | undefined, string>(), [] as string[]];
    for (const { uid, filename, path, externalLink } of data.attachments) {
      if (externalLink && !path) after.push(plainText(externalLink));
      else markers.set(uid, include(media, filename, source.find(path ?? filename, file)));
    }
    if (data.parent)
      after.push(`[The memo that this comments on](${recordLink("entries", `memos-${data.parent}`)})`);
    const written = plainText(await wholeText(await text.asText())).replace(
      /(?<=\]\()[^()\s]{0,200}\/attachments\/([\w-]+)\/[^()\n]{1,300}(?=\))/g,
      (address, id: string) => (markers.has(id) ? addressOf(markers.get(id) ?? "") : address),
    );
    const { location } = data;
    yield unlessEmpty({
      ...{ kind: "entry", where: "", when, media, ...withTitle([written, ...after].join("\n\n")) },
      sourceId: `memos-${data.uid}`,
      journal: data.space.title,
      tags: data.tags,
      starred: data.pinned,
      place: placeOf([location.placeholder], location.latitude, location.longitude),
      details: { Archived: data.state === "ARCHIVED" ? "yes" : "" },
    });
  }
};
