// Sends what is unsent of one entry, with the receipts and the merge that an editor's `Sitting` uses.
import type { FeedEntry } from "@/core/sync/feed";
import { isSameWriting } from "@/core/writing/writing";
import type { Call } from "../api/call-api";
import { isUnsaved, landed, rebased, turnedDown, type Draft } from "../drafts/draft";
import { callEntries, landedVersion, sendWrite, type Answer, type Problem } from "../drafts/entry-api";
import { sendFilesOf } from "./files";
import { anew, versioned, withDraft, type Row } from "./row";
import type { Store } from "./store";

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
    if (!row || row.hold) return undefined;
    let problem: Problem | undefined;
    if (row.restores) problem = await restore();
    else if (row.draft) problem = await write(row.draft);
    else if (row.trashedAt) problem = await trash(row.trashedAt);
    else return undefined;
    if (problem) return problem;
  }

  async function restore(): Promise<Problem | undefined> {
    const answer = await callEntries(userId, "POST", `/${id}/restore`, undefined, call);
    if (answer.kind === "deleted") await change((row) => anew(row, userId));
    else if ("entry" in answer)
      await change((row) => ({ ...row, restores: undefined, stored: storedOf(answer) }));
    else return answer;
    return undefined;
  }

  async function trash(deletedAt: string): Promise<Problem | undefined> {
    const answer = await callEntries(userId, "DELETE", `/${id}`, undefined, call);
    if (answer.kind !== "deleted" && !("entry" in answer)) return answer;
    await change((row) => ({
      ...row,
      trashedAt: row.trashedAt === deletedAt ? undefined : row.trashedAt,
      stored: row.stored && { ...row.stored, deletedAt },
    }));
    return undefined;
  }

  async function write(draft: Draft): Promise<Problem | undefined> {
    const { version, problem } = await landedVersion({ ...draft, userId }, call);
    if (problem) return problem;
    if (version) {
      await change((row) => hasLanded(row, version));
      return undefined;
    }
    const next = draft.wiped[0] ?? draft.writing;
    const stopped = await sendFilesOf(store, call, next.content);
    if (stopped) return stopped;

    const sending = await change((row) => {
      const current = row.draft && { ...row.draft, unanswered: undefined };
      // If more was typed meanwhile, it may name a photo that has yet to go.
      if (!current || !isUnsaved(current) || !isSameWriting(current.wiped[0] ?? current.writing, next))
        return withDraft(row, current);
      return withDraft(row, { ...current, writes: current.writes + 1, unanswered: next });
    });
    if (!sending.draft?.unanswered) return undefined;
    const answer = await sendWrite({ ...sending.draft, userId }, call);
    if (answer.kind === "unreachable" || answer.kind === "logged_out") return answer;
    await change((row) => answered(row, answer));
    return undefined;
  }
}

/** Until the feed brings the entry, the write that landed stands for it. */
function hasLanded(row: Row, version: number): Row {
  if (!row.draft) return row;
  const draft = landed(row.draft, version);
  const known = row.stored ?? row.shown;
  const isBehind = known && (row.stored?.version ?? 0) < version;
  return withDraft(
    {
      ...row,
      stored: isBehind ? { ...known, ...draft.base, place: draft.base.place ?? null, version } : row.stored,
    },
    draft,
  );
}

function answered(row: Row, answer: Exclude<Answer, { kind: "unreachable" | "logged_out" }>): Row {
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
      return withDraft(
        { ...row, stored: storedOf(answer), overlaps: [...(row.overlaps ?? []), ...merged.overlaps] },
        merged.draft,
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
