// What a row becomes when the feed tells of its entry.
import type { FeedEntry } from "@/core/sync/feed";
import { isSameWriting } from "@/core/writing/writing";
import { anew, lost, type Row } from "./row";
import type { Deferred } from "./tables";
import type { Opened } from "./vault";

export function taken(before: Row, found: Opened | null, { rewinds, told }: Deferred, userId: string): Row {
  const row = {
    ...before,
    unreadable: undefined,
    stored: before.unreadable?.hasCopy === false ? null : before.stored,
  };
  const [{ stored }, record] = [row, found?.entry ?? null];
  const isInDoubt =
    told !== undefined && row.seen !== rewinds && (row.isAwaited || row.revision > told || told === 0);
  const hasGoneBack = stored && record && record.version < stored.version;

  // With no sign of a restore, an older box is one that the server has played back.
  const why =
    found?.why ?? (hasGoneBack && !isInDoubt && stored.sealed && record.sealed ? "replayed" : undefined);
  if (why && record) {
    const copy = stored && { ...stored, deletedAt: record.deletedAt, sealed: stored.sealed ?? record.sealed };
    return { ...row, stored: copy ?? record, unreadable: { why, hasCopy: Boolean(copy) } };
  }
  if (stored && ((isInDoubt && !isSame(stored, record)) || hasGoneBack)) return lost(row, userId, record);
  // Taken out of the trash here, and meanwhile out of it for good there.
  if (!record && row.restores) return anew(row, userId);
  return { ...row, stored: record };
}

function isSame(stored: FeedEntry, record: FeedEntry | null): boolean {
  return record?.version === stored.version && isSameWriting(stored, record);
}
