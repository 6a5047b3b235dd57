// Takes the server's feed into the store.
import type { FeedChange, FeedEntry, FeedPage } from "@/core/sync/feed";
import { isSameWriting } from "@/core/writing/writing";
import type { Meta } from "./database";
import { anew, lost, versioned, type Row } from "./row";
import { emptyLists, type Store } from "./store";

/** A page and its cursor are stored together, so that a sync can stop anywhere. */
export async function takePage(store: Store, { changes, cursor, user }: FeedPage): Promise<void> {
  const ids = changes.flatMap(({ kind, id }) => (kind === "entry" ? id : []));
  await store.update(ids, ({ meta, rows, put, editLists }) => {
    // The server's own count of changes is no concern of the device's.
    Object.assign(meta, { cursor, user: { ...user, revision: 0 } });
    for (const change of changes) {
      if (change.kind === "entry") {
        const row = rows.get(change.id) as Row;
        put(
          versioned(row, {
            ...taken(row, change, meta),
            revision: change.revision,
            isAwaited: undefined,
            seen: meta.rewinds || undefined,
          }),
        );
        continue;
      }
      const list: Record<string, object> = (meta.rewinding?.lists ?? editLists())[change.kind];
      if (change.record) list[change.id] = change.record;
      else Reflect.deleteProperty(list, change.id);
    }
  });
}

/** The diary is to be fetched afresh, and set against what the device has from after `told`. */
export function beginRewinding(store: Store, told: number, facts: Partial<Meta>): Promise<void> {
  return store.update([], ({ meta }) => {
    const rewinding = { told: Math.min(told, meta.rewinding?.told ?? told), lists: emptyLists() };
    Object.assign(meta, facts, { cursor: null, rewinds: meta.rewinds + 1, rewinding });
  });
}

/** Whatever the feed has not brought again, the server has lost. */
export async function endRewinding(store: Store): Promise<void> {
  const unseen = [...store.cards.values()]
    .filter(({ seen }) => seen !== store.meta.rewinds)
    .map(({ id }) => id);
  await store.update(unseen, ({ meta, rows, put, editLists }) => {
    for (const row of rows.values())
      put(versioned(row, { ...lost(row, meta.user.userId, null), isAwaited: undefined }));
    Object.assign(editLists(), meta.rewinding?.lists);
    meta.rewinding = undefined;
  });
}

function taken(
  row: Row,
  { record }: FeedChange & { kind: "entry" },
  { rewinding, rewinds, user }: Meta,
): Row {
  const { stored } = row;
  const isInDoubt =
    rewinding &&
    row.seen !== rewinds &&
    (row.isAwaited || row.revision > rewinding.told || rewinding.told === 0);
  const hasGoneBack = stored && record && record.version < stored.version;
  if (stored && ((isInDoubt && !isSame(stored, record)) || hasGoneBack))
    return lost(row, user.userId, record);
  // Taken out of the trash here, and meanwhile out of it for good there.
  if (!record && row.restores) return anew(row, user.userId);
  return { ...row, stored: record };
}

function isSame(stored: FeedEntry, record: FeedEntry | null): boolean {
  return record?.version === stored.version && isSameWriting(stored, record);
}
