import type { Vault } from "../replica/vault";
import { keptCopyOf } from "./files";
import type { Keys } from "./keys";
import { sendRow } from "./send";
import { sealedVersionsOf } from "./sources";

export function vaultOf(keys: Keys): Vault {
  return {
    keyringId: keys.keyringId,
    cipherKey: keys.cipherKey,
    open: (record, seal) => keys.open(record, seal),
    send: (row) => sendRow(keys, row),
    versionsOf: (entry, cursor) => sealedVersionsOf(keys, entry, cursor),
    keptCopyOf: (...named) => keptCopyOf(keys, ...named),
    putBackKeys: () => keys.putBackKeys(),
  };
}
