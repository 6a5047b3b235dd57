// The same diary, with every entry arriving in a box while the device is locked.
import { replicaDiary } from "@/browser/replica/diary";
import { takeInbox, takePage } from "@/browser/replica/pull";
import { Store } from "@/browser/replica/store";
import { Keys } from "@/browser/sealing/keys";
import { Key } from "@/core/sealing/box";
import { sealEntry } from "@/core/sealing/entry-box";
import { newJournalKey, openJournalKey } from "@/core/sealing/keys";
import { listVersions } from "@/domain/entries";
import { expect } from "vitest";
import { valueOf } from "../support/accounts";
import { useDatabase } from "../support/database";
import { deviceOf, feedOf } from "../support/replicas";
import { describeDiary } from "./contract";
import { describeRereading } from "./rereading-contract";

async function open(scope) {
  const [{ store }, account, seals] = [await deviceOf(scope), await Key.generate(), new Map()];
  const sealOf = (id) =>
    seals.get(id) ??
    seals
      .set(
        id,
        newJournalKey(account, id).then((key) => ({ key })),
      )
      .get(id);
  async function boxed({ kind, record }) {
    if (kind === "journal" && record) return { ...record, seal: await sealOf(record.id) };
    if (kind !== "entry" || !record) return record;
    const { id, journalId, version, sitting, deletedAt, createdAt, updatedAt } = record;
    const box = await sealEntry(await openJournalKey(account, (await sealOf(journalId)).key), {
      ...record,
      removed: [],
    });
    return { id, journalId, version, sitting, deletedAt, createdAt, updatedAt, box, smallFiles: [] };
  }
  for await (const page of feedOf(scope))
    await takePage(store, {
      ...page,
      changes: await Promise.all(
        page.changes.map(async (change) => ({ ...change, record: await boxed(change) })),
      ),
    });
  expect(store.cards.size).toBe(0);
  await store.unlock(await Keys.of({ store }, "keyring", account));
  await takeInbox(store, true, () => undefined);

  const reopened = new Store(store.tables, store.lock, () => undefined);
  await reopened.unlock(await Keys.of({ store: reopened }, "keyring", account));
  return replicaDiary(reopened, async (id, cursor) => valueOf(await listVersions(scope, id, { cursor })));
}

useDatabase();
describeDiary("Sealed", open);
describeRereading("Sealed", open);
