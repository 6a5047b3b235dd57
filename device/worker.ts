// Holds one tab's replica and its keys, so that nothing that they do holds up the page.
import { IN_MEMORY } from "@/browser/device/state";
import { Replica } from "@/browser/replica";
import { Connection } from "@/browser/replica/database";
import { MemoryTables } from "@/browser/replica/memory-tables";
import type { Sealing } from "@/browser/sealing";
import { adoptLeftovers, keepLeftovers } from "@/browser/sealing/leftovers";
import type { Reply, Request } from "./worker-messages";

/** A copy in memory is this tab's alone, and so are its locks. */
const holder = self.name === IN_MEMORY ? crypto.randomUUID() : undefined;
const tabs = holder ? undefined : new BroadcastChannel("replica");
let toldOf = 0;
let sealing: Promise<Sealing> | undefined;

const replica: Replica = new Replica({
  tables: holder
    ? new MemoryTables((changes) => keepLeftovers(replica.store.meta.user.userId, holder, changes))
    : new Connection(),
  adoptLeftovers,
  lock: (name, work) => navigator.locks.request(`${holder ?? "replica"} ${name}`, work),
  fetch: (...request) => fetch(...request),
  onChange() {
    try {
      const state = replica.state();
      send({ state });
      if (state.user.revision > toldOf) tabs?.postMessage((toldOf = state.user.revision));
    } catch {
      // There is no copy yet to tell of.
    }
  },
});

tabs?.addEventListener("message", ({ data: stamp }: MessageEvent<number>) => {
  if (stamp <= toldOf) return;
  toldOf = stamp;
  replica.open().catch(() => undefined);
});

const TARGETS = {
  replica: () => replica,
  diary: () => replica.diary,
  sealing: () => (sealing ??= import("@/browser/sealing").then(({ Sealing }) => new Sealing(replica))),
};

onmessage = async ({ data: { id, target, method, args } }: MessageEvent<Request>) => {
  try {
    const object = (await TARGETS[target]()) as unknown as Record<string, (...all: unknown[]) => unknown>;
    send({ id, value: await object[method]?.(...args) });
  } catch (error) {
    // Only its name, since a message may quote the diary.
    send({ id, failure: error instanceof Error ? error.name : "Error" });
  }
};

if (holder) void navigator.locks.request(holder, () => new Promise(() => undefined));
// The page will ask for this first, and is still loading.
else replica.open().catch(() => undefined);

function send(reply: Reply): void {
  postMessage(reply);
}
