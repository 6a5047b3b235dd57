import { Key } from "@/core/sealing/box";
import { sealEntry } from "@/core/sealing/entry-box";
import { newJournalKey, openJournalKey, proofOf } from "@/core/sealing/keys";
import { createJournal } from "@/domain/journals";
import { putKeyring, putSealedEntry, putSealedFile, sealJournal } from "@/domain/sealed";
import { randomUUID } from "node:crypto";
import { valueOf } from "./accounts";
import { BOXED, quickKeyring } from "./boxes";

/** Sets up sealing and seals a new journal, as a device would. */
export async function sealingFor(plainScope, name = "Private") {
  const account = await Key.generate();
  const [scope, proof] = [{ ...plainScope, hasSealed: true }, await proofOf(account)];
  const keyring = valueOf(await putKeyring(scope, await quickKeyring(account)));
  const { id: journalId } = valueOf(await createJournal(scope, { name }));
  const { seal } = valueOf(
    await sealJournal(scope, journalId, { key: await newJournalKey(account, journalId), proof }),
  );
  const key = await openJournalKey(account, seal.key);
  const boxOf = (id, version, content = "Secret") => sealEntry(key, { ...BOXED, id, version, content });
  return {
    ...{ scope, account, proof, keyring, journalId, key, boxOf },
    put: async ({ id = randomUUID(), version = 0, content, as = scope, ...more } = {}) =>
      putSealedEntry(as, id, {
        journalId,
        version,
        box: await boxOf(id, version + 1, content),
        sitting: "one",
        ...more,
      }),
    async putFile(id = randomUUID()) {
      const box = Buffer.from(await key.key.seal("A file", id));
      valueOf(await putSealedFile(scope, id, { chunks: [box], size: box.length }));
      return id;
    },
  };
}
