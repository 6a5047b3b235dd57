// Holds one tab's replica, so that nothing that it does holds up the page.
import { Replica } from "@/browser/replica";
import "./no-eval";
import type { Reply, Request } from "./worker-messages";

const tabs = new BroadcastChannel("replica");
let toldOf = 0;

const replica: Replica = new Replica({
  lock: (name, work) => navigator.locks.request(`replica ${name}`, work),
  fetch: (...request) => fetch(...request),
  onChange() {
    try {
      const state = replica.state();
      send({ state });
      if (state.user.revision > toldOf) tabs.postMessage((toldOf = state.user.revision));
    } catch {
      // There is no copy yet to tell of.
    }
  },
});

tabs.onmessage = ({ data: stamp }: MessageEvent<number>) => {
  if (stamp <= toldOf) return;
  toldOf = stamp;
  replica.open().catch(() => undefined);
};

onmessage = async ({ data: { id, target, method, args } }: MessageEvent<Request>) => {
  const object = (target === "diary" ? replica.diary : replica) as unknown as Record<
    string,
    (...all: unknown[]) => unknown
  >;
  try {
    send({ id, value: await object[method]?.(...args) });
  } catch (error) {
    // Only its name, since a message may quote the diary.
    send({ id, failure: error instanceof Error ? error.name : "Error" });
  }
};

// The page will ask for this first, and is still loading.
replica.open().catch(() => undefined);

function send(reply: Reply): void {
  postMessage(reply);
}
