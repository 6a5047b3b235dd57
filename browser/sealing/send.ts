// What the outbox does for a sealed entry, in place of the plain API's write.
import { isVersionDue } from "@/core/diary/history-rule";
import { sealEntry } from "@/core/sealing/entry-box";
import type { PlainSource } from "@/core/sealing/plain-source";
import { isSealedEntry, type SealedEntry } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import type { Answer as Reply } from "../api/call-api";
import type { Draft } from "../drafts/draft";
import { problemOf, type Answer } from "../drafts/entry-api";
import { mediaOf, type Row } from "../replica/row";
import { overlaid } from "../replica/shown";
import type { Store } from "../replica/store";
import { fileOfUpload, keepUpload, listUploads } from "../replica/uploads";
import { anyCopies, sealMedia } from "./files";
import type { Keys } from "./keys";
import { moveIn, moveOut } from "./moves";
import { plainSource, sealedSource } from "./sources";
import { problemIn, valueOf } from "./stopped";

export async function sendRow(keys: Keys, row: Row): Promise<Answer> {
  const { stored, draft } = row;
  if (!draft || row.unreadable)
    return { kind: "refused", message: "Its sealed copy cannot be read, so nothing is saved over it." };
  if (stored ? stored.deletedAt : draft.version > 0) return { kind: "deleted" };
  // Where it is to go is known only once the draft has been merged: it may have been moved elsewhere meanwhile.
  if (stored && stored.version !== draft.version) return { kind: "found", entry: stored };
  const { journalId } = draft.writing;
  try {
    return await (stored && !(stored.sealed && stored.journalId === journalId)
      ? move(keys, stored, journalId)
      : write(keys, row, draft));
  } catch (error) {
    return problemIn(error);
  }
}

/** It moves what the server has. The draft is then merged with that, and sent as any other. */
async function move(keys: Keys, stored: FeedEntry, journalId: string): Promise<Answer> {
  const isToSealed = journalId in keys.link.store.lists.seal;
  if (stored.sealed)
    return answerOf(
      keys,
      await (isToSealed ? moveIn : moveOut)(keys, sealedSource(keys, stored), journalId),
      stored,
    );
  const [source] = valueOf(
    await keys.ask<{ sources: PlainSource[] }>("GET", `/sealed/sources?entry=${stored.id}`),
  ).sources;
  // With none, it has been sealed or deleted since the last pull.
  return source
    ? answerOf(keys, await moveIn(keys, plainSource(keys, source), journalId), stored)
    : { kind: "unreachable" };
}

async function write(keys: Keys, row: Row, draft: Draft): Promise<Answer> {
  const { store } = keys.link;
  const { id, stored } = row;
  const { version, sitting, writes, writing, unanswered = writing } = draft;
  const { journalId } = writing;
  const next = {
    ...overlaid(row, unanswered, store.meta.user.dayEndsAt),
    journalId,
    version: version + 1,
    sitting,
  };
  const [had, has] = [stored ? mediaOf(stored) : [], [...next.photos, ...next.attachments]];
  const removed = had.filter((one) => !has.some((held) => held.id === one.id));
  const added = has.filter((one) => !had.some((held) => held.id === one.id));

  const files: string[] = [];
  for (const media of added)
    files.push(
      ...(await sealMedia(keys, next, media, anyCopies(keys), true).catch((error: unknown) =>
        keepRefused(store, media.id, error),
      )),
    );
  const keep =
    stored &&
    (stored.content !== next.content || stored.title !== next.title) &&
    (await isVersionDue({ ...stored, updatedAt: new Date(stored.updatedAt) }, next, () =>
      Promise.resolve(undefined),
    ));
  const box = await sealEntry(await keys.keyOf(journalId), { ...next, removed });
  const reply = await keys.ask<SealedEntry | FeedEntry>("PUT", `/sealed/entries/${id}`, {
    ...{ journalId, box, version, sitting, write: writes, files },
    keep: Boolean(keep),
  });
  return reply.value
    ? { kind: "written", entry: { ...next, sealed: { removed } } as FeedEntry }
    : answerOf(keys, reply, stored);
}

/** A file that the account has no room for stays on the device, and the text goes without it. */
async function keepRefused(store: Store, id: string, error: unknown): Promise<[]> {
  const [problem, [upload], file] = [
    problemIn(error),
    await listUploads(store, [id]),
    await fileOfUpload(store, id),
  ];
  if (problem.kind !== "refused" || !problem.isOverQuota || !upload || !file || store.isInMemory) throw error;
  await keepUpload(store, { ...upload, refusal: problem.message }, file, upload.isSealed);
  return [];
}

async function answerOf(
  keys: Keys,
  reply: Reply<SealedEntry | FeedEntry>,
  known: FeedEntry | null,
): Promise<Answer> {
  const record = reply.value ?? reply.current;
  if (!record) return problemOf(reply);
  const { entry, why } = isSealedEntry(record) ? await keys.open(record) : { entry: record, why: undefined };
  // The next pull finds what is wrong with it, and says so.
  if (why || entry.version < (known?.version ?? 0)) return { kind: "unreachable" };
  return entry.deletedAt ? { kind: "deleted" } : { kind: "found", entry };
}
