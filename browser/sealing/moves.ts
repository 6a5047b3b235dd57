// Takes an entry into a sealed journal or out of one, with its history and its files. Each step can be repeated.
import type { Placement } from "@/core/diary/entry";
import { openEntry, sealEntry, type Boxed } from "@/core/sealing/entry-box";
import type { JournalKey } from "@/core/sealing/keys";
import type { SealedEntry, SealedVersion } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import { isSameWriting, writingOf } from "@/core/writing/writing";
import type { Answer as Reply } from "../api/call-api";
import { sendUpload } from "../replica/files";
import { sealMedia } from "./files";
import type { Keys } from "./keys";
import type { Earlier, Source } from "./sources";
import { refusal, valueOf } from "./stopped";

const VERSIONS_AT_ONCE = { count: 200, characters: 2 ** 21 };

/** At version 0 the entry is a new one, and replaces nothing. */
export async function moveIn(
  keys: Keys,
  source: Source,
  journalId: string,
): Promise<Reply<SealedEntry | FeedEntry>> {
  const { entry, removed, copyOf } = source;
  const { id, version } = entry;
  const journal = await keys.keyOf(journalId);
  const [media, files] = [[...entry.photos, ...entry.attachments, ...removed], [] as string[]];
  for (const one of media) {
    const boxes = await sealMedia(keys, { id, journalId }, one, copyOf);
    if (boxes.length === 0 && !entry.sealed) throw refusal("A photo or a file of it could not be fetched.");
    files.push(...boxes);
  }

  let [versions, characters] = [[] as SealedVersion[], 0];
  const sendVersions = async (): Promise<void> => {
    if (versions.length > 0)
      valueOf(await keys.ask("POST", `/sealed/entries/${id}/versions`, { journalId, versions }));
    [versions, characters] = [[], 0];
  };
  for await (const { savedAt, ...earlier } of source.history()) {
    const updatedAt = savedAt.toISOString();
    const box = await checkedBox(journal, { ...entry, ...earlier, id, updatedAt, removed });
    versions.push({ version: earlier.version, box, savedAt: updatedAt });
    if (
      (characters += box.length) > VERSIONS_AT_ONCE.characters ||
      versions.length === VERSIONS_AT_ONCE.count
    )
      await sendVersions();
  }
  await sendVersions();

  const box = await checkedBox(journal, { ...entry, removed, version: version + 1 });
  const move =
    version > 0
      ? { replaces: true, media: media.map((one) => one.id), proof: keys.proof }
      : { trashed: Boolean(entry.deletedAt) };
  const reply = await keys.ask<SealedEntry>("PUT", `/sealed/entries/${id}`, {
    journalId,
    box,
    version,
    files,
    ...move,
  });
  return { ...reply, value: reply.value && { ...reply.value, box } };
}

export async function moveOut(
  keys: Keys,
  source: Source,
  journalId: string,
): Promise<Reply<SealedEntry | FeedEntry>> {
  const { entry, removed, copyOf } = source;
  const { id, version, afterMidnight, details, createdAt, updatedAt, content } = entry;
  // First, so that nothing is sent in the clear for a move that cannot be made.
  const history: Earlier[] = [];
  for await (const earlier of source.history()) history.unshift(earlier);

  const media: { id: string; placement: Placement }[] = [];
  for (const one of [...entry.photos, ...entry.attachments, ...removed]) {
    const file = await copyOf(one, "original");
    if (!file) continue;
    const { call, store } = keys.link;
    valueOf(
      await sendUpload(
        call,
        store.meta.user.userId,
        { media: one, name: "name" in one ? one.name : "" },
        file,
      ),
    );
    media.push({
      id: one.id,
      placement: removed.includes(one) ? "removed" : content.includes(one.id) ? "in_text" : "attached",
    });
  }
  const plain = { ...writingOf(entry), journalId, version, afterMidnight, details, createdAt, updatedAt };
  return keys.ask("POST", `/sealed/entries/${id}/unseal`, {
    entry: plain,
    history,
    media,
    proof: keys.proof,
  });
}

/** What it replaces is about to be deleted, so it is opened again first. */
async function checkedBox(journal: JournalKey, entry: Boxed): Promise<string> {
  const box = await sealEntry(journal, entry);
  const opened = await openEntry(journal, { ...entry, box });
  if (!isSameWriting({ ...opened, journalId: "" }, { ...entry, journalId: "" }))
    throw refusal("It did not come back out of its box.");
  return box;
}
