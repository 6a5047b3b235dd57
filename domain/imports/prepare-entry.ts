import { derive } from "@/core/diary/derive";
import type { Fitted } from "@/core/formats/fit-to-limits";
import { marker, type EntryRecord, type Media } from "@/core/formats/record";
import { ENTRY_MEGABYTES } from "@/core/input/limits";
import { photoIdsIn } from "@/core/markdown/photo-links";
import { storable } from "@/core/text/plain";
import type { Scope } from "@/db/transaction";
import type { ImportedEntry } from "../entries";
import type { Identities } from "./duplicates";
import { storeMedia, type StoredMedia } from "./media";

export interface Setting {
  importId: string;
  identities: Identities;
  /** The ids in the file that are already this user's books, and so keep their links. */
  ownBooks: Set<string>;
}

const LONGEST_BYTES = ENTRY_MEGABYTES * 2 ** 20;

/** Stores a record's files, and gives the entry that is then ready to be written. */
export async function prepareEntry(
  scope: Scope,
  setting: Setting,
  { media = [], own }: EntryRecord,
  fitted: Fitted,
  warn: (text: string) => void,
): Promise<Omit<ImportedEntry, "id" | "journalId" | "importFingerprint">> {
  const stored: (StoredMedia | undefined)[] = [];
  for (const one of media) stored.push(await storeMedia(scope, setting, one, warn));
  const resolve = (text: string): string => withAddresses(text, media, stored, setting);

  const unplaced = stored.flatMap((one, index) =>
    one?.kind === "photo" && !media[index]?.placement && !fitted.content.includes(marker(index))
      ? [one.markdown]
      : [],
  );
  const written = own ? resolve(fitted.content) : resolve(fitted.content).replace(/^\n+/, "").trimEnd();
  let content = [written, ...unplaced].filter(Boolean).join("\n\n");
  if (Buffer.byteLength(content) > LONGEST_BYTES) {
    const whole = Buffer.from(content);
    const file = { size: whole.length, open: () => [whole] };
    stored.push(await storeMedia(scope, setting, { name: "The whole text.md", file }, warn));
    warn(`its text is cut at ${ENTRY_MEGABYTES} MB, and the whole of it is kept as a download`);
    content = whole.toString("utf8", 0, LONGEST_BYTES - 4);
  }

  const shown = photoIdsIn(content);
  const photos = stored.flatMap((one, index) =>
    one?.kind === "photo"
      ? [[one.id, shown.includes(one.id) ? "in_text" : (media[index]?.placement ?? "attached")] as const]
      : [],
  );
  const entry = { ...fitted, content };
  return {
    ...entry,
    ...own,
    importId: setting.importId,
    derived: derive(entry),
    photos: new Map(photos),
    attachmentIds: stored.flatMap((one) => (one?.kind === "attachment" ? [one.id] : [])),
    history:
      own?.history?.map((version) => ({
        ...version,
        title: storable(version.title),
        content: resolve(version.content),
      })) ?? [],
  };
}

function withAddresses(
  text: string,
  media: Media[],
  stored: (StoredMedia | undefined)[],
  { identities, ownBooks }: Setting,
): string {
  const resolved = text.replace(
    /(\/(?:entries|books)\/)\0([\w-]+)\0|\0(\d+)\0/g,
    (_all, list?: string, id?: string, index?: string) => {
      if (list && id) return list + (ownBooks.has(id) ? id : identities.idOfSource(id));
      const [{ addressOnly, fallback = "" } = {} as Media, file] = [
        media[Number(index)],
        stored[Number(index)],
      ];
      return file ? (addressOnly ? file.url : file.markdown) : fallback;
    },
  );
  return storable(resolved);
}
