// Unsent writing that a wiped copy left behind, locked until its owner logs in here again.
import { callServer } from "@/browser/api/call-api";
import { rescueKey, rescuesOf } from "@/browser/device/marks";
import {
  claimAbandonedDrafts,
  DRAFT_ABANDONED,
  keepDraft,
  keepDraftsAgain,
  openSittings,
} from "@/browser/drafts/storage";
import { sendUpload } from "@/browser/replica/files";
import type { Rescue } from "@/browser/replica/unsent";
import { fromBase64, toBase64 } from "@/core/text/bytes";
import { deleteDB, openDB } from "idb";

/** Text alone fits beside its key in `localStorage`, and files go in a database of their own under that name. */
const SMALL_BYTES = 500_000;

export async function keepRescue(userId: string, replicaId: string, boxes: Uint8Array[]): Promise<void> {
  const key = rescueKey(userId, replicaId);
  const [text = new Uint8Array()] = boxes;
  const isSmall = boxes.length === 1 && text.length < SMALL_BYTES;
  if (!isSmall) {
    const database = await openDB(key, 1, { upgrade: (created) => void created.createObjectStore("boxes") });
    await database.put("boxes", boxes, "all");
    database.close();
  }
  localStorage.setItem(key, isSmall ? toBase64(text) : "");
}

/** What cannot be sent now is tried again on the next page. */
export async function sendRescues(userId: string): Promise<void> {
  await navigator.locks.request("rescue", async () => {
    for (const key of rescuesOf(userId)) await sendRescue(userId, key);
  });
}

async function sendRescue(userId: string, key: string): Promise<void> {
  const { value } = await callServer<{ rescueKey: string }>(
    userId,
    "GET",
    `/replicas/${key.split(":").at(-1) ?? ""}`,
  );
  if (!value) return;
  const [{ Decrypter }, { Sitting }] = await Promise.all([
    import("age-encryption"),
    import("@/browser/drafts/sitting"),
  ]);
  const decrypter = new Decrypter();
  decrypter.addIdentity(value.rescueKey);
  const [text, ...blobs] = await Promise.all(
    (await boxesIn(key)).map(async (box) => new Blob([(await decrypter.decrypt(box)) as BlobPart])),
  );
  const { restores, drafts, trashes, files } = JSON.parse((await text?.text()) ?? "") as Rescue;

  for (const [at, file] of files.entries()) {
    const { status } = await sendUpload(callServer, userId, file, blobs[at] as Blob);
    if (status === 0 || status === 401 || status >= 500) return;
  }
  if (!(await changeAll(userId, "restore", restores))) return;
  // From here on they are ordinary drafts. Sending one twice from its box could undo a merge.
  keepDraftsAgain();
  const unstored = drafts.filter((draft) => !keepDraft(draft));
  localStorage.removeItem(key);
  await deleteDB(key);
  const last = await claimAbandonedDrafts(userId, ({ entryId }) => trashes.includes(entryId));
  dispatchEvent(new Event(DRAFT_ABANDONED));
  for (const draft of [...unstored, ...last]) {
    await new Sitting(draft).close();
    openSittings.delete(draft.sitting);
  }
  await changeAll(userId, "trash", trashes);
}

async function boxesIn(key: string): Promise<Uint8Array[]> {
  const small = localStorage.getItem(key);
  if (small) return [fromBase64(small)];
  const database = await openDB(key);
  return (database.get("boxes", "all") as Promise<Uint8Array[]>).finally(() => database.close());
}

async function changeAll(userId: string, action: string, ids: string[]): Promise<boolean> {
  for (let from = 0; from < ids.length; from += 5000)
    if (
      !(await callServer(userId, "POST", "/entries/bulk", { action, ids: ids.slice(from, from + 5000) }))
        .value
    )
      return false;
  return true;
}
