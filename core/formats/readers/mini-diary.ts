import * as z from "zod";
import { parseWhen } from "../parsing/dates";
import { jsonItems, looseText } from "../parsing/json";
import { plainText } from "../parsing/lines";
import { NO_DATE, skipped, unlessEmpty, type Reader } from "../record";

const entry = z.object({ title: looseText, text: looseText }).catch({});

export const read: Reader = async function* (file) {
  for await (const [item, where, [, date]] of jsonItems(file, "$.entries.*")) {
    const [{ title, text }, when] = [entry.parse(item), parseWhen(String(date), "dmy")];
    yield when
      ? unlessEmpty({ kind: "entry", where, when, title, content: plainText(text) })
      : skipped(where, NO_DATE);
  }
};
