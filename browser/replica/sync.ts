// One round with the server: pull, push, and pull what that did.
import type { Contact } from "@/browser/device/state";
import type { User } from "@/core/diary/user";
import type { FeedPage } from "@/core/sync/feed";
import type { Answer, Call } from "../api/call-api";
import { beginRewinding, endRewinding, takeInbox, takePage } from "./pull";
import { pushEntry } from "./push";
import type { Store } from "./store";
import type { Meta } from "./tables";

/** One entry that the server stumbles on must not hold up the others. After so many, it is the network. */
const MOST_FAILURES = 3;

export async function sync(
  store: Store,
  call: Call,
  onPage: (done: number, page: FeedPage) => void,
): Promise<Contact> {
  await store.catchUp();
  const contact = await pull(store, call, onPage);
  const unsent = [...store.cards.values()].flatMap((card) =>
    card.unsent && !card.unsent.hold ? card.unsent : [],
  );
  if (contact !== "synced" || unsent.length === 0) return contact;
  let failures = 0;
  for (const { id } of unsent.sort((a, b) => a.since.localeCompare(b.since))) {
    const problem = await pushEntry(store, call, id);
    if (problem?.kind === "logged_out") return "logged_out";
    if (problem && ++failures === MOST_FAILURES) break;
  }
  return failures > 0 ? "unreachable" : pull(store, call, onPage);
}

/** Tells the server of a new copy, and hands it the only key to what that will leave behind when it is wiped. */
export async function register(
  call: Call,
  { userId }: Pick<User, "userId">,
): Promise<Answer<Pick<Meta, "replicaId" | "rescueTo">>> {
  const { generateX25519Identity, identityToRecipient } = await import("age-encryption");
  const rescueKey = await generateX25519Identity();
  const { status, value } = await call<{ id: string }>(userId, "POST", "/replicas", { rescueKey });
  return { status, value: value && { replicaId: value.id, rescueTo: await identityToRecipient(rescueKey) } };
}

async function pull(
  store: Store,
  call: Call,
  onPage: (done: number, page: FeedPage) => void,
): Promise<Contact> {
  const ask = (cursor: string | null): Promise<Answer<FeedPage>> =>
    call(store.meta.user.userId, "GET", `/changes?replica=${store.meta.replicaId}&cursor=${cursor ?? ""}`);
  let [asking, done, hasRewound] = [ask(store.meta.cursor), 0, false];
  for (;;) {
    const { value: page, code, status, current } = await asking;
    if (code === "rewound" && !hasRewound) {
      const registered = await register(call, store.meta.user);
      if (!registered.value) return registered.status === 401 ? "unknown" : "unreachable";
      await beginRewinding(store, (current as { told?: number } | undefined)?.told ?? 0, registered.value);
      [asking, hasRewound] = [ask(null), true];
      continue;
    }
    // Anything may answer in the server's place, and only the server's own word counts.
    if (!Array.isArray(page?.changes))
      return code === "revoked" ? "revoked" : status === 401 ? "logged_out" : "unreachable";

    // The server gathers the next page while this one is stored.
    if (page.more) asking = ask(page.cursor);
    await takePage(store, page);
    onPage((done += page.changes.length), page);
    if (page.more) continue;
    await takeInbox(store, true, () => undefined);
    if (store.meta.rewinding) await endRewinding(store);
    // A write that was acknowledged and is not in the feed was lost by a restore before the device had read of it.
    if (hasRewound || ![...store.cards.values()].some(({ isAwaited }) => isAwaited)) return "synced";
    await beginRewinding(store, Number.MAX_SAFE_INTEGER, {});
    [asking, hasRewound] = [ask(null), true];
  }
}
