import { Connection } from "@/browser/replica/database";
import { replicaDiary } from "@/browser/replica/diary";
import { takePage } from "@/browser/replica/pull";
import { Store } from "@/browser/replica/store";
import { userOf } from "@/core/diary/user";
import { listVersions } from "@/domain/entries";
import { addReplica, listChanges } from "@/domain/sync";
import "fake-indexeddb/auto";
import { randomUUID } from "node:crypto";
import { valueOf } from "./accounts";
import { locks } from "./locks";

/** Every page of the feed from a cursor, as it would arrive over HTTP. */
export async function* feedOf(scope, replica?, cursor?) {
  for (let more = true; more;) {
    const page = JSON.parse(JSON.stringify(valueOf(await listChanges(scope, { replica, cursor }))));
    yield page;
    [more, cursor] = [page.more, page.cursor ?? undefined];
  }
}

export async function newReplica(scope) {
  return valueOf(await addReplica({ ...scope, logInId: scope.logInId || randomUUID() }, {}, "A test")).id;
}

/** A store that `pull` brings up to date, with no server in between. Its diary is read afresh from its database. */
export async function deviceOf(scope) {
  const [replicaId, database, lock] = [await newReplica(scope), randomUUID(), locks()];
  const store = new Store(new Connection(database), lock, () => undefined);
  await store.create({ replicaId, rescueTo: "", user: userOf(scope) });
  return {
    store,
    async pull() {
      for await (const page of feedOf(scope, replicaId, store.meta.cursor ?? undefined))
        await takePage(store, page);
      const reopened = new Store(new Connection(database), lock, () => undefined);
      await reopened.catchUp();
      return replicaDiary(reopened, async (id, cursor) => valueOf(await listVersions(scope, id, { cursor })));
    },
  };
}
