// Sends what is unsent of one entry, with the receipts and the merge that an editor's `Sitting` uses.
import { isSealedEntry } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import { isSameWriting, type Writing } from "@/core/writing/writing";
import type { Call } from "../api/call-api";
import { isUnsaved, landed, rebased, turnedDown, type Draft } from "../drafts/draft";
import { callEntries, landedVersion, sendWrite, type Answer, type Problem } from "../drafts/entry-api";
import { sendFilesOf } from "./files";
import { anew, keptSealed, mediaOf, versioned, withDraft, type Row } from "./row";
import type { Store } from "./store";
import type { Lists } from "./tables";
import { listUploads } from "./uploads";

/** Gives what stopped it, unless that is for its writer to settle. */
export async function pushEntry(store: Store, call: Call, id: string): Promise<Problem | undefined> {
  const { userId } = store.meta.user;
  // The editor may write at any moment, so each step works on the row as it then is.
  const change = (step: (row: Row) => Row): Promise<Row> =>
    store.update([id], ({ rows, put }) => {
      const row = rows.get(id) as Row;
      const next = versioned(row, step(row));
      put(next);
      return next;
    });

  for (;;) {
    const [row] = await store.rows([id]);
    if (!row || row.hold || waitsForKey(store, row)) return undefined;
    let problem: Problem | undefined;
    // The trash has the same calls for a sealed entry, under another path.
    const callFor: Call = row.stored?.sealed
      ? (user, method, path) => call(user, method, `/sealed${path}`)
      : call;
    if (row.restores) problem = await restore(callFor);
    else if (row.draft) problem = await write(row.draft, goesSealed(store, row));
    else if (row.trashedAt) problem = await trash(callFor, row.trashedAt);
    else return dropSealedUploads(store, row);
    if (problem) return problem;
  }

  async function restore(call: Call): Promise<Problem | undefined> {
    const answer = await callEntries(userId, "POST", `/${id}/restore`, undefined, call);
    if (answer.kind === "deleted") await change((row) => anew(row, userId));
    else if ("entry" in answer)
      await change((row) => ({
        ...row,
        restores: undefined,
        stored: isSealedEntry(answer.entry)
          ? row.stored && { ...row.stored, deletedAt: null }
          : storedOf(answer),
      }));
    else return answer;
    return undefined;
  }

  async function trash(call: Call, deletedAt: string): Promise<Problem | undefined> {
    const answer = await callEntries(userId, "DELETE", `/${id}`, undefined, call);
    if (answer.kind !== "deleted" && !("entry" in answer)) return answer;
    await change((row) => ({
      ...row,
      trashedAt: row.trashedAt === deletedAt ? undefined : row.trashedAt,
      stored: row.stored && { ...row.stored, deletedAt },
    }));
    return undefined;
  }

  async function write(draft: Draft, isSealed: boolean): Promise<Problem | undefined> {
    const { version, problem } = await landedVersion({ ...draft, userId }, call);
    if (problem) return problem;
    if (version) {
      await change((row) => hasLanded(row, version, store.lists));
      return undefined;
    }
    const next = draft.wiped[0] ?? draft.writing;
    const stopped = !isSealed && (await sendFilesOf(store, call, next.content));
    if (stopped) return stopped;

    const sending = await change((row) => {
      const current = row.draft && { ...row.draft, unanswered: undefined };
      // If more was typed meanwhile, it may name a photo that has yet to go.
      if (
        !current ||
        !isUnsaved(current) ||
        !isSameWriting(current.wiped[0] ?? current.writing, next) ||
        goesSealed(store, row) !== isSealed
      )
        return withDraft(row, current);
      return withDraft(row, { ...current, writes: current.writes + 1, unanswered: next });
    });
    if (!sending.draft?.unanswered) return undefined;
    const answer = await (isSealed
      ? store.vault?.send(sending)
      : sendWrite({ ...sending.draft, userId }, call));
    if (!answer || answer.kind === "unreachable" || answer.kind === "logged_out") return answer;
    // It has been sealed since the last pull, and the next will say so.
    if (answer.kind === "refused" && answer.isSealed) return answer;
    await change((row) => answered(row, answer, store.lists));
    return undefined;
  }
}

/** They wait until an entry's box names them, since nothing else says where they then are. */
async function dropSealedUploads(store: Store, { stored }: Row): Promise<undefined> {
  const held = stored?.sealed ? mediaOf(stored) : [];
  const sent = await listUploads(
    store,
    held.map(({ id }) => id),
  );
  await store.tables.write(sent.filter(({ refusal }) => !refusal).map(({ media }) => ["uploads", media.id]));
}

/** Its text must go in a box, or has to be taken out of one first. */
function goesSealed({ lists }: Store, { stored, draft }: Row): boolean {
  if (stored?.sealed) return true;
  if (!draft) return false;
  const { base, writing, version } = draft;
  // The entry may have been moved since the draft began. A draft that does not move it will follow it there.
  const follows = stored && stored.version !== version && writing.journalId === base.journalId;
  return Boolean(lists.seal[writing.journalId] ?? (follows && lists.seal[stored.journalId]));
}

function waitsForKey(store: Store, row: Row): boolean {
  return Boolean(row.awaitsKey) || (!store.vault && goesSealed(store, row));
}

/** Until the feed brings the entry, the write that landed stands for it. */
function hasLanded(row: Row, version: number, { seal }: Lists): Row {
  if (!row.draft) return row;
  const draft = landed(row.draft, version);
  const known = row.stored ?? row.shown;
  const sealed = row.stored ? row.stored.sealed : seal[draft.base.journalId] && { removed: [] };
  const isBehind = known && (row.stored?.version ?? 0) < version;
  return withDraft(
    {
      ...row,
      stored: isBehind
        ? { ...known, ...draft.base, place: draft.base.place ?? null, version, sealed }
        : row.stored,
    },
    draft,
  );
}

function answered(
  row: Row,
  answer: Exclude<Answer, { kind: "unreachable" | "logged_out" }>,
  lists: Lists,
): Row {
  const { draft } = row;
  if (!draft) return row;
  switch (answer.kind) {
    case "written":
      return withDraft(
        { ...row, stored: storedOf(answer), isAwaited: true },
        landed(draft, answer.entry.version),
      );
    case "found": {
      const merged = rebased(draft, answer.entry);
      const underSeal = (text: Writing): Writing => keptSealed(draft.writing, text, lists);
      return withDraft(
        { ...row, stored: storedOf(answer), overlaps: [...(row.overlaps ?? []), ...merged.overlaps] },
        {
          ...merged.draft,
          writing: underSeal(merged.draft.writing),
          wiped: merged.draft.wiped.map(underSeal),
        },
      );
    }
    case "deleted":
      // If it is to go to the trash anyway, its last words go there with it.
      return withDraft(
        { ...row, ...(row.trashedAt ? { restores: true } : { hold: answer }) },
        turnedDown(draft, false),
      );
    case "refused":
      return withDraft(
        { ...row, hold: draft.wiped.length > 0 ? undefined : { kind: "refused", message: answer.message } },
        turnedDown(draft, true),
      );
  }
}

function storedOf({ entry }: { entry: object }): FeedEntry {
  return { ...entry, deletedAt: null } as FeedEntry;
}
