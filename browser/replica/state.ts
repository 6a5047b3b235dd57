import type { DeviceState, SealingState } from "@/browser/device/state";
import type { Store } from "./store";

type Stored = Omit<DeviceState, "contact" | "refusedFiles" | "sealing"> & {
  sealing: Omit<SealingState, "unsealable">;
};

/** The part of what pages are told that follows from the store alone. */
export function stateOf(store: Store): Stored {
  return store.memo("state", () => {
    const { meta, lists, vault, isInMemory } = store;
    const cards = [...store.cards.values()].filter(
      ({ unsent, overlaps, unreadable }) => unsent ?? overlaps ?? unreadable,
    );
    const byId = <T>(pick: (card: (typeof cards)[number]) => T | undefined): Record<string, T> =>
      Object.fromEntries(cards.flatMap((card) => (pick(card) ? [[card.id, pick(card) as T]] : [])));
    // After a server has been emptied there may be two, and the one that opens what is here comes first.
    const keyrings = Object.values(lists.keyring);
    const keyring = keyrings.find(({ id }) => id === vault?.keyringId || id in meta.lastPacks) ?? keyrings[0];
    const needKey = cards.filter(
      ({ unsent, journalId }) => unsent && (unsent.awaitsKey ?? journalId in lists.seal),
    );
    return {
      user: { ...meta.user, revision: meta.stamp },
      isWhole: meta.isWhole,
      isInMemory,
      entries: store.cards.size,
      unsent: cards.flatMap(({ unsent }) => unsent ?? []),
      overlaps: byId(({ overlaps }) => overlaps),
      sealing: {
        keyring,
        isUnlocked: Boolean(vault),
        journals: Object.keys(lists.seal),
        waiting: vault ? 0 : meta.sealedUnsent.length + needKey.length,
        unreadable: byId(({ unreadable }) => unreadable),
      },
    };
  });
}
