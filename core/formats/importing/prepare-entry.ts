import type { Placement } from "../../diary/entry";
import { ENTRY_MEGABYTES } from "../../input/limits";
import { ATTACHMENT_PATH, idsIn, photoIdsIn } from "../../markdown/media-links";
import { storable } from "../../text/plain";
import type { Fitted } from "../fit-to-limits";
import { MARKERS, type EarlierVersion, type EntryRecord, type Media } from "../record";
import type { Identities } from "./identities";
import { storeMedia, type MediaStore, type StoredMedia } from "./media";

export interface ImportContext {
  store: MediaStore;
  identities: Identities;
  /** The ids in the file that are already this user's books, and so keep their links. */
  ownBooks: Set<string>;
}

export interface Prepared extends Fitted, Omit<NonNullable<EntryRecord["own"]>, "history"> {
  photos: Map<string, Placement>;
  attachments: Map<string, Placement>;
  /** Those of its files that it shows, whose names can be searched for. */
  shownFiles: StoredMedia[];
  /** Oldest first. */
  history: EarlierVersion[];
}

const LONGEST_BYTES = ENTRY_MEGABYTES * 2 ** 20;

/** Stores a record's files, and gives the entry that is then ready to be written. */
export async function prepareEntry(
  context: ImportContext,
  { media = [], own }: EntryRecord,
  fitted: Fitted,
  warn: (text: string) => void,
): Promise<Prepared> {
  const stored: (StoredMedia | undefined)[] = [];
  for (const one of media) stored.push(await storeMedia(context.store, one, warn));
  const resolve = (text: string): string => withAddresses(text, media, stored, context);

  const placed = new Set([...fitted.content.matchAll(MARKERS)].map(({ groups }) => Number(groups?.index)));
  const unplaced = stored.flatMap((one, index) =>
    one?.kind === "photo" && !media[index]?.placement && !placed.has(index) ? [one.markdown] : [],
  );
  const written = own ? resolve(fitted.content) : resolve(fitted.content).replace(/^\n+/, "").trimEnd();
  let content = [written, ...unplaced].filter(Boolean).join("\n\n");
  if (Buffer.byteLength(content) > LONGEST_BYTES) {
    const whole = Buffer.from(content);
    const file = { size: whole.length, open: () => [whole] };
    stored.push(await storeMedia(context.store, { name: "The whole text.md", file }, warn));
    warn(`its text is cut at ${ENTRY_MEGABYTES} MB, and the whole of it is kept as a download`);
    content = whole.toString("utf8", 0, LONGEST_BYTES - 4);
  }

  const shown = new Set([...photoIdsIn(content), ...idsIn(content, ATTACHMENT_PATH)]);
  const placementsOf = (kind: StoredMedia["kind"]): Map<string, Placement> =>
    new Map(
      stored.flatMap((one, index) =>
        one?.kind === kind
          ? [[one.id, shown.has(one.id) ? "in_text" : (media[index]?.placement ?? "attached")] as const]
          : [],
      ),
    );
  const entry = { ...fitted, content };
  const attachments = placementsOf("attachment");
  const held = stored.flatMap((one) =>
    one && (attachments.get(one.id) ?? "removed") !== "removed" ? [one] : [],
  );
  return {
    ...entry,
    ...own,
    shownFiles: held,
    photos: placementsOf("photo"),
    attachments,
    history:
      own?.history?.map((version) => ({
        ...version,
        title: storable(version.title),
        read: async () => resolve(await version.read()),
      })) ?? [],
  };
}

function withAddresses(
  text: string,
  media: Media[],
  stored: (StoredMedia | undefined)[],
  { identities, ownBooks }: ImportContext,
): string {
  const resolved = text.replace(
    MARKERS,
    (_all, list?: string, id?: string, index?: string, bare?: string) => {
      if (list && id) return list + (ownBooks.has(id) ? id : identities.idOfSource(id));
      const [{ addressOnly, fallback = "" } = {} as Media, file] = [
        media[Number(index)],
        stored[Number(index)],
      ];
      return file ? (addressOnly || bare ? file.url : file.markdown) : fallback;
    },
  );
  return storable(resolved);
}
