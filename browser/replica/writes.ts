// Writing to the device, which commits at once and leaves a draft for the server.
import { leavesNothing } from "@/core/diary/blanking";
import type { Entry } from "@/core/diary/entry";
import { entryChangesInput, newEntryInput } from "@/core/diary/entry-input";
import { withDefaults } from "@/core/diary/new-entry";
import {
  BLANK,
  forbidden,
  found,
  invalid,
  missing,
  ok,
  parse,
  sealed,
  type Forbidden,
  type Invalid,
  type Missing,
  type Ok,
  type Stale,
} from "@/core/input/result";
import { mediaIdsIn } from "@/core/markdown/media-links";
import { mergeWriting } from "@/core/writing/merging/merge-writing";
import { isBlank, isSameWriting, writingOf, type Writing } from "@/core/writing/writing";
import type { Draft } from "../drafts/draft";
import { deletedAtOf, keptSealed, versioned, withDraft, writingIn, written, type Row } from "./row";
import { entryIn } from "./shown";
import type { Batch, Store } from "./store";
import { holdersOf, listUploads } from "./uploads";

const RECEIPTS_KEPT = 100;

const UNREADABLE = forbidden("The sealed copy of this entry cannot be read, so nothing is saved over it.");

/** As the API's: with an id that the device has, it stores nothing and gives that entry back. */
export async function createEntry(
  store: Store,
  input: unknown,
): Promise<Ok<{ entry: Entry; created: boolean }> | Invalid | Missing | Forbidden> {
  const parsed = parse(newEntryInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { id = crypto.randomUUID(), sitting, write } = parsed.value;
  const { journalId = Object.values(store.lists.journal).find(({ isDefault }) => isDefault)?.id ?? "" } =
    parsed.value;
  const writing = writingOf({ ...withDefaults(store.meta.user, parsed.value), journalId });
  if (isBlank(writing)) return invalid({ content: [BLANK] });
  if (await isLocked(store, id, journalId)) return sealed;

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
): Promise<Ok<Entry> | Invalid | Missing | Forbidden | Stale<Entry>> {
  const parsed = parse(entryChangesInput, input);
  if (parsed.kind !== "ok") return parsed;
  const { version, sitting, write, ...changes } = parsed.value;
  if (await isLocked(store, id, changes.journalId ?? store.cards.get(id)?.journalId)) return sealed;
  const media = await mediaIn(store, changes.content ?? "");
  return store.update([id], (batch) => {
    const row = batch.rows.get(id) as Row;
    const current = entryIn(row);
    if (!current || deletedAtOf(row)) return missing;
    if (row.unreadable) return UNREADABLE;
    if (version !== row.version) return { kind: "stale", current } as const;
    const writing = writingOf({ ...current, ...changes });
    if (leavesNothing(current, writing)) return invalid({ content: [BLANK] });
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
export async function adoptDraft(store: Store, draft: Draft): Promise<boolean> {
  if (await store.isLocked(draft.entryId)) return false;
  return store.update([draft.entryId], ({ rows, put }) => {
    const row = rows.get(draft.entryId) as Row;
    if (!row.draft) put(versioned(row, withDraft(row, draft)));
    return !row.draft || row.draft.sitting === draft.sitting;
  });
}

/** Merges in what an editor of the shell had yet to write to the device. False if the entry is locked. */
export async function foldDraft(
  store: Store,
  { entryId, sitting, base, writing, wiped, unanswered, writes }: Draft,
): Promise<boolean> {
  const media = await mediaIn(store, writing.content);
  return store.update([entryId], ({ meta, rows, closed, put }) => {
    if (closed.size > 0) return false;
    const hasLanded = meta.receipts.some(
      (receipt) => receipt.sitting === sitting && receipt.write === writes,
    );
    let row = rows.get(entryId) as Row;
    const current = row.unreadable?.hasCopy === false && !row.draft ? undefined : writingIn(row);
    // The receipts of a copy in memory have gone with its tab.
    const from =
      unanswered && (hasLanded || (current && isSameWriting(current, unanswered))) ? unanswered : base;
    for (const text of [...wiped, writing]) {
      const merged = current
        ? keptSealed(text, mergeWriting(from, text, current).writing, store.lists)
        : text;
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
    return true;
  });
}

/** Nothing is written to a sealed journal while it is locked. */
async function isLocked(store: Store, id: string, journalId = ""): Promise<boolean> {
  return !store.vault && (journalId in store.lists.seal || (await store.isLocked(id)));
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
  const ids = mediaIdsIn(content);
  if (ids.length === 0) return [];
  const holders = await store.rows([...new Set(ids.flatMap((id) => holdersOf(store, id)[0]?.id ?? []))]);
  const held = holders
    .flatMap(({ shown, stored }) => shown ?? stored ?? [])
    .flatMap(({ photos, attachments }) => [...photos, ...attachments]);
  return [
    ...(await listUploads(store, ids)).map(({ media }) => media),
    ...held.filter(({ id }) => ids.includes(id)),
  ];
}
