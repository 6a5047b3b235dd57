import { callServer } from "@/browser/api/call-api";
import { MOST_AT_ONCE } from "@/core/input/limits";
import { writingOf } from "@/core/writing/writing";
import type { SealingControls } from "@/ui/sealing/controls";
import { currentState, diary, replica, sealing } from "./client";
import { finishSetUp, logOut, unlock } from "./locking";
import { go } from "./navigation";

const passkeys = () => import("@/browser/sealing/passkeys");

export const sealingControls: SealingControls = {
  ...{ unlock, logOut },
  begin: sealing.begin,
  finish: finishSetUp,
  changePassphrase: sealing.changePassphrase,
  removePasskey: sealing.removePasskey,
  sealJournal: sealing.sealJournal,
  trySealingAgain: sealing.trySealingAgain,
  import: sealing.import,

  async undoImport(ids) {
    for (let from = 0; from < ids.length; from += MOST_AT_ONCE)
      await replica.changeEntries({ action: "trash", ids: ids.slice(from, from + MOST_AT_ONCE) });
  },

  async unlockByPasskey(passkey, stays) {
    const opened = await (await passkeys()).openByPasskey(passkey);
    return typeof opened === "string" ? opened : unlock(opened.accountKey, stays);
  },

  async addPasskey(identity) {
    const passkey = await (
      await passkeys()
    ).makePasskey(currentState().user.email, await sealing.accountKey(), identity);
    return typeof passkey === "string" ? passkey : sealing.addPasskey(passkey);
  },

  async giveUpKeys() {
    const answer = await callServer(currentState().user.userId, "DELETE", "/keyring");
    await replica.sync();
    return answer;
  },

  async copyToNewEntry(id) {
    const [entry, copy] = [await diary.getEntry(id), crypto.randomUUID()];
    if (entry && (await replica.answer("POST", "/entries", { ...writingOf(entry), id: copy })).value)
      await go(`/entries/${copy}`, "push");
  },
};
