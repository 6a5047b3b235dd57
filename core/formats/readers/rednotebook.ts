import * as z from "zod";
import { Unreadable } from "../files/unreadable";
import { parseWhen } from "../parsing/dates";
import { withEmbeds } from "../parsing/embeds";
import { looseText } from "../parsing/json";
import { plainText, wholeText, withTitle } from "../parsing/lines";
import { markdownOfTxt2tags } from "../parsing/txt2tags";
import { parseYaml } from "../parsing/yaml";
import { NO_DATE, skipped, unlessEmpty, type Reader } from "../record";
import { stemOf } from "../source";

const days = z.record(z.string(), z.looseObject({ text: looseText }).catch({}));

export const read: Reader = async function* (file, { source }) {
  const month = /^\d{4}-\d\d$/.exec(stemOf(file.path))?.[0];
  if (!month)
    throw new Unreadable("is a month from RedNotebook, but its name is not the month’s, such as 2024-03.txt");
  for (const [day, { text, ...categories }] of Object.entries(daysIn(await wholeText(file)))) {
    const [where, when] = [`day ${day.slice(0, 10)}`, parseWhen(`${month}-${day}`, "dmy")];
    const { content, media } = withEmbeds(markdownOfTxt2tags(plainText(text)), file, source);
    // Older versions kept tags beside the text, each with notes of its own.
    const details = Object.entries(categories).map(([name, notes]): [string, string] => [
      name,
      typeof notes === "object" ? Object.keys(notes ?? {}).join("; ") : "",
    ]);
    yield when
      ? unlessEmpty({
          kind: "entry",
          where,
          when,
          media,
          ...withTitle(content),
          tags: Object.keys(categories),
          details: Object.fromEntries(details),
        })
      : skipped(where, NO_DATE);
  }
};

function daysIn(yaml: string): z.infer<typeof days> {
  try {
    return days.parse(parseYaml(yaml));
  } catch {
    throw new Unreadable("is damaged: it is not valid YAML");
  }
}
