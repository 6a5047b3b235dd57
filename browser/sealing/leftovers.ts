// Encrypted rows and uploads that were unsent when their copy went: with its tab, if it was in memory, or by a wipe.
import { openDB, type IDBPDatabase } from "idb";
import { isUnsent, versioned, type Row } from "../replica/row";
import type { Store } from "../replica/store";
import type { Change, Encrypted } from "../replica/tables";
import { foldDraft } from "../replica/writes";

const DATABASE = "commonplace-sealed-unsent";

type Key = [userId: string, holder: string, table: string, id: string];

/** A `holder` is a Web Lock. While that is held, its tab is still at work on them. */
export async function keepLeftovers(userId: string, holder: string, changes: Change[]): Promise<void> {
  if (changes.length === 0) return;
  await using(async (database) => {
    const { store, done } = database.transaction("leftovers", "readwrite", { durability: "strict" });
    const stored = changes.map(([table, id, value]) => {
      const key = [userId, holder, table, id];
      return value ? store.put(value, key) : store.delete(key);
    });
    await Promise.all([...stored, done]);
  });
}

/** Of anyone. */
export async function hasLeftovers(): Promise<boolean> {
  return (await exists()) && (await using((database) => database.count("leftovers"))) > 0;
}

export async function adoptLeftovers(store: Store): Promise<void> {
  if (!(await exists())) return;
  await navigator.locks.request("leftovers", () =>
    using(async (database) => {
      const { held = [] } = await navigator.locks.query();
      for (const key of (await database.getAllKeys("leftovers")) as Key[]) {
        const [userId, holder, table, id] = key;
        if (userId !== store.meta.user.userId || held.some(({ name }) => name === holder)) continue;
        const left = (await database.get("leftovers", key)) as Encrypted & { blob: Blob };
        if (left.under !== store.vault?.keyringId) continue;
        if (table === "uploads") await store.tables.write([["uploads", id, left]]);
        else await adoptRow(store, (await store.decrypted(`rows ${id}`, left)) as Row);
        await database.delete("leftovers", key);
      }
    }),
  );
}

async function adoptRow(store: Store, left: Row): Promise<void> {
  const isTaken = await store.update([left.id], ({ rows, put }) => {
    const row = rows.get(left.id) as Row;
    const { restores, draft, trashedAt, unsentSince, hold, writes, media, overlaps } = left;
    if (!isUnsent(row))
      put(
        versioned(row, {
          ...row,
          stored: row.stored ?? left.stored,
          shown: left.shown,
          restores,
          draft,
          trashedAt,
          unsentSince,
          hold,
          writes,
          media,
          overlaps,
        }),
      );
    return !isUnsent(row);
  });
  if (!isTaken && left.draft) await foldDraft(store, left.draft);
}

async function exists(): Promise<boolean> {
  return (await indexedDB.databases()).some(({ name }) => name === DATABASE);
}

async function using<T>(work: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await openDB(DATABASE, 1, {
    upgrade: (created) => void created.createObjectStore("leftovers"),
  });
  return work(database).finally(() => database.close());
}
