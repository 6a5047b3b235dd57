import * as z from "zod";
import { Unreadable } from "../files/unreadable";
import { parseWhen } from "../parsing/dates";
import { jsonBeside, jsonItems, looseFlag, looseItems, looseList, looseText } from "../parsing/json";
import { plainText, withTitle } from "../parsing/lines";
import { include, NO_DATE, skipped, unlessEmpty, type Media, type Reader } from "../record";

const day = z.object({
  day: z.int(),
  text: looseText,
  tags: looseList,
  isBookmarked: looseFlag,
  files: looseItems(z.object({ filename: z.string() })),
});

const tagList = z
  .object({ tags: looseItems(z.object({ id: looseText, name: z.string() })) })
  .catch({ tags: [] });

export const read: Reader = async function* (file, { source }) {
  const month = /(\d{4})\/(\d\d)\.json$/i.exec(file.path)?.slice(1).join("-");
  if (!month)
    throw new Unreadable(
      "is a month from DailyTxT, without the folder that tells its year. Send the whole ZIP",
    );
  const listing = source.beside("../tags.json", file);
  const tags = await source.memo(`tags of ${listing?.path ?? ""}`, async () => {
    const { tags } = tagList.parse(await jsonBeside(listing));
    return new Map(tags.map(({ id, name }) => [id, name]));
  });

  for await (const [item, where] of jsonItems(file, "$.days.*")) {
    const { data } = day.safeParse(item);
    const when = data && parseWhen(`${month}-${data.day}`, "dmy");
    if (!when) {
      yield skipped(where, NO_DATE);
      continue;
    }
    const media: Media[] = [];
    for (const { filename } of data.files)
      include(media, filename, source.find(`../files/${filename}`, file));
    yield unlessEmpty({
      ...{ kind: "entry", where, when, media, ...withTitle(plainText(data.text)) },
      tags: data.tags.flatMap((id) => tags.get(id) ?? []),
      starred: data.isBookmarked,
    });
  }
};
