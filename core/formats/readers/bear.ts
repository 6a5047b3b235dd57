import * as z from "zod";
import { Unreadable } from "../files/unreadable";
import { parseMoment } from "../parsing/dates";
import { withEmbeds } from "../parsing/embeds";
import { jsonItems, looseFlag, looseText } from "../parsing/json";
import { outsideCode, wholeText, withTitle } from "../parsing/lines";
import { ENCRYPTED, IN_TRASH, NO_DATE, skipped, unlessEmpty, type Reader } from "../record";

const info = z.object({
  "net.shinyfrog.bear": z.object({
    creationDate: z.string(),
    uniqueIdentifier: looseText,
    trashed: looseFlag,
    archived: looseFlag,
    pinned: looseFlag,
    encrypted: looseFlag,
  }),
});

/** A tag of several words has a sign at each end. */
const LONG_TAG = /(?<!\S)#([^\s#][^#\n]{0,100} [^#\n]{0,100}[^\s#])#(?![\p{L}\p{N}])/gu;

export const read: Reader = async function* (file, { source }) {
  for await (const [item] of jsonItems(file, "$")) {
    const note = info.safeParse(item).data?.["net.shinyfrog.bear"];
    const when = parseMoment(note?.creationDate);
    const text = ["md", "markdown", "txt"].map((end) => source.beside(`text.${end}`, file)).find(Boolean);
    if (!text) throw new Unreadable("is a note from Bear without its text. Send the whole backup");
    text.used = true;
    if (!note || !when) return yield skipped("", NO_DATE);
    if (note.trashed || note.encrypted) return yield skipped("", note.trashed ? IN_TRASH : ENCRYPTED);

    const tags: string[] = [];
    const written = outsideCode(text.size > 0 ? await wholeText(await text.asText()) : "", (words) =>
      words
        .replace(LONG_TAG, (_tag, name: string) => (tags.push(name), name))
        .replace(/(?<=\))<!-- \{[^<>\n]{0,200}\} -->/g, "")
        // As Bear 1 wrote a picture.
        .replace(/\[(assets\/[^[\]\n]{1,300})\](?!\()/g, "![](<$1>)"),
    );
    const { content, media } = withEmbeds(written, text, source);
    yield unlessEmpty({
      ...{ kind: "entry", where: "", when, media, tags, ...withTitle(content) },
      sourceId: note.uniqueIdentifier && `bear ${note.uniqueIdentifier}`,
      starred: note.pinned,
      details: { Archived: note.archived ? "yes" : "" },
    });
  }
};
