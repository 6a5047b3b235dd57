// Takes the server's feed into the store. What is sealed waits in the inbox for as long as it cannot be opened.
import { isSealedEntry } from "@/core/sealing/records";
import type { FeedChange, FeedPage } from "@/core/sync/feed";
import { compare } from "./collections";
import { emptyRow, isUnsent, lost, versioned, type Row } from "./row";
import type { Card } from "./shown";
import type { Batch, Store } from "./store";
import { boxKey, emptyLists, inboxKey, type Deferred, type Lists, type Meta } from "./tables";
import { taken } from "./taken";
import type { Opened } from "./vault";

const OPENED_AT_ONCE = 200;

/** A page and its cursor are stored together, so that a sync can stop anywhere. */
export function takePage(store: Store, { changes, cursor, user }: FeedPage): Promise<void> {
  return store.lock("inbox", async () => {
    await store.catchUp();
    const { rewinds, rewinding } = store.meta;
    const arrivals = changes.flatMap((change) =>
      change.kind === "entry" ? { change, rewinds, told: rewinding?.told, version: 0 } : [],
    );
    const seals = { ...sealsIn(changes), ...store.lists.seal };
    const mayBeSealed = user.hasSealed || Object.keys(seals).length > 0;
    const earlier = await Promise.all(
      Array.from({ length: mayBeSealed ? rewinds + 1 : 0 }, (_, count) =>
        store.tables.get(
          "inbox",
          arrivals.map(({ change }) => inboxKey(count, change.id)),
        ),
      ),
    );
    const opened = await Promise.all(arrivals.map(({ change }) => openedOf(store, change, seals, false)));

    await store.update(
      arrivals.map(({ change }) => change.id),
      (batch) => {
        // The server's own count of changes is no concern of the device's.
        Object.assign(batch.meta, { cursor, user: { ...user, revision: 0, hasSealed: mayBeSealed } });
        for (const change of changes) if (change.kind !== "entry") takeListed(batch, change);
        for (const [at, arrival] of arrivals.entries()) {
          const { id, record } = arrival.change;
          const replaced = earlier[rewinds]?.[at];
          const deferred = { ...arrival, version: replaced?.version ?? 0 };
          const mustWait = batch.closed.has(id) || earlier.slice(0, rewinds).some((some) => some[at]);
          const found = mustWait ? undefined : opened[at];
          if (found === undefined) defer(batch, deferred);
          else takeEntry(batch, deferred, found);
          if (found !== undefined && replaced) batch.also.push(["inbox", inboxKey(rewinds, id)]);
          if (isSealedEntry(record) && !store.isInMemory)
            for (const file of record.smallFiles) batch.also.push(["wanted", boxKey(id, file), true]);
        }
      },
    );
  });
}

/** Opens what has waited, the latest first. `isComplete` says that no journal is still to come from the feed. */
export async function takeInbox(
  store: Store,
  isComplete: boolean,
  onProgress: (done: number, left: number) => void,
): Promise<void> {
  if (!store.vault) return;
  const madeAt = ({ change: { record } }: Deferred): string => record?.createdAt ?? "";
  const keys = (await store.tables.all("inbox"))
    .sort((a, b) => a.rewinds - b.rewinds || compare(madeAt(b), madeAt(a)))
    .map(({ rewinds, change }) => inboxKey(rewinds, change.id));
  for (let from = 0; from < keys.length; from += OPENED_AT_ONCE) {
    await store.lock("inbox", async () => {
      const waiting = (await store.tables.get("inbox", keys.slice(from, from + OPENED_AT_ONCE))).filter(
        (one) => one !== undefined,
      );
      const opened = await Promise.all(
        waiting.map(({ change }) => openedOf(store, change, store.lists.seal, isComplete)),
      );
      await store.update(
        waiting.map(({ change }) => change.id),
        (batch) => {
          for (const [at, deferred] of waiting.entries()) {
            const [{ id }, found] = [deferred.change, opened[at]];
            if (found === undefined) continue;
            // One that is still closed is under a keyring that has been given up.
            if (!batch.closed.has(id)) takeEntry(batch, deferred, found);
            batch.also.push(["inbox", inboxKey(deferred.rewinds, id)]);
          }
        },
      );
    });
    const done = Math.min(keys.length, from + OPENED_AT_ONCE);
    onProgress(done, keys.length - done);
  }
  if (store.meta.owesSealedCheck && !store.meta.rewinding)
    await keepUnseen(store, ({ isBoxed }) => Boolean(isBoxed));
}

/** The diary is to be fetched afresh, and set against what the device has from after `told`. */
export function beginRewinding(store: Store, told: number, facts: Partial<Meta>): Promise<void> {
  return store.update([], ({ meta }) => {
    const rewinding = { told: Math.min(told, meta.rewinding?.told ?? told), lists: emptyLists() };
    Object.assign(meta, facts, { cursor: null, rewinds: meta.rewinds + 1, rewinding });
  });
}

export function endRewinding(store: Store): Promise<void> {
  return keepUnseen(
    store,
    () => true,
    ({ meta, editLists }) => {
      const [lists, fresh] = [editLists(), meta.rewinding?.lists ?? emptyLists()];
      // Keys are not given up, and nor are the journals that they open.
      const forgotten = Object.values(lists.journal).filter(({ id, seal }) => seal && !fresh.journal[id]);
      Object.assign(lists, fresh, {
        journal: {
          ...Object.fromEntries(forgotten.map((journal) => [journal.id, journal])),
          ...fresh.journal,
        },
        keyring: Object.keys(lists.seal).length > 0 ? { ...lists.keyring, ...fresh.keyring } : fresh.keyring,
        seal: lists.seal,
      });
      meta.rewinding = undefined;
    },
  );
}

/** Whatever the feed has not brought again, the server has lost. */
async function keepUnseen(
  store: Store,
  isMeant: (card: Card) => boolean,
  end?: (batch: Batch) => void,
): Promise<void> {
  // It may be unlocked before the update begins.
  const seesSealed = Boolean(store.vault);
  const unseen = [...store.cards.values()].filter(
    (card) => card.seen !== store.meta.rewinds && isMeant(card),
  );
  await store.update(
    unseen.map(({ id }) => id),
    (batch) => {
      const { meta, rows, put } = batch;
      for (const row of rows.values()) {
        const left = row.unreadable?.hasCopy === false ? { ...row, stored: null } : row;
        put(
          versioned(row, {
            ...lost(left, meta.user.userId, null),
            isAwaited: undefined,
            unreadable: undefined,
            awaitsKey: undefined,
          }),
        );
      }
      meta.owesSealedCheck = seesSealed ? undefined : true;
      end?.(batch);
    },
  );
}

/** Undefined if it has to wait. */
async function openedOf(
  { vault }: Store,
  { record }: Deferred["change"],
  seals: Lists["seal"],
  isComplete: boolean,
): Promise<Opened | null | undefined> {
  if (!isSealedEntry(record)) return record && { entry: record };
  const seal = seals[record.journalId];
  return seal || isComplete ? vault?.open(record, seal) : undefined;
}

function takeEntry({ meta, rows, put }: Batch, deferred: Deferred, found: Opened | null): void {
  const { change, rewinds, version } = deferred;
  const before = rows.get(change.id) as Row;
  const row = { ...before, version: Math.max(before.version, version) };
  const news = {
    revision: change.revision,
    isAwaited: undefined,
    awaitsKey: undefined,
    seen: rewinds || undefined,
  };
  put(versioned(row, { ...taken(row, found, deferred, meta.user.userId), ...news }));
}

/** A plain copy of what is now sealed goes at once, unless it may have words that the box lacks. */
function defer({ rows, put, also }: Batch, deferred: Deferred): void {
  const {
    change: { id, record },
    rewinds,
    told,
  } = deferred;
  const row = rows.get(id) as Row;
  const isCovered =
    told === undefined && !isUnsent(row) && (record?.version ?? 0) >= (row.stored?.version ?? 0);
  if (row.pack !== undefined)
    put(
      isCovered
        ? { ...emptyRow(id), pack: row.pack }
        : { ...row, awaitsKey: true, isAwaited: undefined, seen: rewinds || undefined },
    );
  also.push([
    "inbox",
    inboxKey(rewinds, id),
    { ...deferred, version: Math.max(deferred.version, row.version) },
  ]);
}

function takeListed({ meta, editLists }: Batch, change: Exclude<FeedChange, { kind: "entry" }>): void {
  const list: Record<string, object> = (meta.rewinding?.lists ?? editLists())[change.kind];
  if (change.record) list[change.id] = change.record;
  else Reflect.deleteProperty(list, change.id);
  if (change.kind === "journal" && change.record?.seal) editLists().seal[change.id] ??= change.record.seal;
}

function sealsIn(changes: FeedChange[]): Lists["seal"] {
  return Object.fromEntries(
    changes.flatMap(({ kind, id, record }) =>
      kind === "journal" && record?.seal ? [[id, record.seal]] : [],
    ),
  );
}
