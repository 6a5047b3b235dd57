// Writing to the device, which commits at once and leaves a draft for the server.
import type { Entry } from "@/core/diary/entry";
import { entryChangesInput, newEntryInput } from "@/core/diary/entry-input";
import {
  BLANK,
  found,
  invalid,
  missing,
  ok,
  parse,
  type Invalid,
  type Missing,
  type Ok,
  type Stale,
} from "@/core/input/result";
import { ATTACHMENT_PATH, idsIn, PHOTO_PATH } from "@/core/markdown/media-links";
import { diaryClock } from "@/core/time/zones";
import { mergeWriting } from "@/core/writing/merging/merge-writing";
import { isBlank, isSameWriting, writingOf, type Writing } from "@/core/writing/writing";
import type { Draft } from "../drafts/draft";
import { deletedAtOf, versioned, withDraft, writingIn, written, type Row } from "./row";
import { entryIn } from "./shown";
import type { Batch, Store } from "./store";

const RECEIPTS_KEPT = 100;

/** As the API's: with an id that the device has, it stores nothing and gives that entry back. */
export async function createEntry(
  store: Store,
  input: unknown,
): Promise<Ok<{ entry: Entry; created: boolean }> | Invalid | Missing> {
  const parsed = parse(newEntryInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { user } = store.meta;
  const { id = crypto.randomUUID(), sitting, write, tags = [], ...given } = parsed.value;
  const { journalId = Object.values(store.lists.journal).find(({ isDefault }) => isDefault)?.id ?? "" } =
    given;
  const defaults = {
    title: "",
    content: "",
    mood: null,
    starred: false,
    place: null,
    pickedTags: tags,
    timeZone: user.timeZone,
  };
  const writing = writingOf({ ...defaults, ...diaryClock(user), ...given, journalId });
  if (isBlank(writing)) return invalid({ content: [BLANK] });

  const media = await mediaIn(store, writing.content);
  const created = await store.update([id], (batch) => {
    const row = batch.rows.get(id) as Row;
    if (!writingIn(row)) commit(batch, { ...row, media }, writing, sitting, write);
    return !writingIn(row);
  });
  const entry = await liveEntry(store, id);
  return entry ? ok({ entry, created }) : missing;
}

export async function updateEntry(
  store: Store,
  id: string,
  input: unknown,
): Promise<Ok<Entry> | Invalid | Missing | Stale<Entry>> {
  const parsed = parse(entryChangesInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { version, sitting, write, ...changes } = parsed.value;
  const media = await mediaIn(store, changes.content ?? "");
  return store.update([id], (batch) => {
    const row = batch.rows.get(id) as Row;
    const current = entryIn(row);
    if (!current || deletedAtOf(row)) return missing;
    if (version !== row.version) return { kind: "stale", current } as const;
    const writing = writingOf({ ...current, ...changes });
    const hasMediaUnder = [...current.photos, ...current.attachments].some(
      (one) => !current.content.includes(one.id),
    );
    if (isBlank(writing) && !isBlank(current) && !hasMediaUnder) return invalid({ content: [BLANK] });
    commit(batch, { ...row, media: [...media, ...(row.media ?? [])] }, writing, sitting, write);
    return ok({ ...current, ...writing, version: version + 1, sitting: sitting ?? null });
  });
}

export async function restoreEntry(store: Store, id: string): Promise<Ok<Entry> | Missing> {
  await store.update([id], ({ rows, put }) => {
    const row = rows.get(id) as Row;
    if (deletedAtOf(row)) put(restored(row));
  });
  return found(await liveEntry(store, id));
}

export function trashed(row: Row): Row {
  return { ...row, trashedAt: new Date().toISOString() };
}

/** The server may have been told of the trashing, though no reply came. */
export function restored(row: Row): Row {
  return { ...row, trashedAt: undefined, restores: row.stored ? true : undefined };
}

/** Takes over a draft that a page of the server's left. False if the entry has an unsent one already. */
export function adoptDraft(store: Store, draft: Draft): Promise<boolean> {
  return store.update([draft.entryId], ({ rows, put }) => {
    const row = rows.get(draft.entryId) as Row;
    if (!row.draft) put(versioned(row, withDraft(row, draft)));
    return !row.draft || row.draft.sitting === draft.sitting;
  });
}

/** Merges in what an editor of the shell had yet to write to the device. */
export async function foldDraft(
  store: Store,
  { entryId, sitting, base, writing, wiped, unanswered, writes }: Draft,
): Promise<void> {
  const media = await mediaIn(store, writing.content);
  await store.update([entryId], ({ meta, rows, put }) => {
    const hasLanded = meta.receipts.some(
      (receipt) => receipt.sitting === sitting && receipt.write === writes,
    );
    const from = hasLanded && unanswered ? unanswered : base;
    let row = rows.get(entryId) as Row;
    const current = writingIn(row);
    for (const text of [...wiped, writing]) {
      const merged = current ? mergeWriting(from, text, current).writing : text;
      if (!isBlank(merged) && !(current && isSameWriting(writingIn(row) ?? current, merged)))
        put(
          (row = written(
            { ...row, media: [...media, ...(row.media ?? [])] },
            meta.user.userId,
            merged,
            sitting,
          )),
        );
    }
  });
}

function commit(
  { meta, put }: Batch,
  row: Row,
  writing: Writing,
  sitting: string = crypto.randomUUID(),
  write = 0,
): void {
  put(written(row, meta.user.userId, writing, sitting));
  const others = meta.receipts.filter((receipt) => receipt.sitting !== sitting);
  if (write) meta.receipts = [...others, { sitting, write, version: row.version + 1 }].slice(-RECEIPTS_KEPT);
}

async function liveEntry(store: Store, id: string): Promise<Entry | undefined> {
  const [row] = await store.rows([id]);
  return row && !deletedAtOf(row) ? entryIn(row) : undefined;
}

/** What is known of the photos and files that a text names, from those that wait to be sent or from other entries. */
async function mediaIn(store: Store, content: string): Promise<NonNullable<Row["media"]>> {
  const ids = [...idsIn(content, PHOTO_PATH), ...idsIn(content, ATTACHMENT_PATH)];
  if (ids.length === 0) return [];
  const uploads = await store.connection.run((database) =>
    Promise.all(ids.map((id) => database.get("uploads", id))),
  );
  const wanted = new Set(ids);
  const photos = [...store.cards.values()].flatMap(
    (card) => card.photos?.filter(({ id }) => wanted.delete(id)) ?? [],
  );
  return [
    ...uploads.flatMap((upload) => upload?.media ?? []),
    ...photos.map(({ id, width, height }) => ({ id, url: PHOTO_PATH + id, width, height })),
  ];
}
