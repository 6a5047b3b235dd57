import { sql } from "drizzle-orm";
import type { Derived } from "@/core/diary/derive";
import type { Placement } from "@/core/diary/entry";
import type { EarlierVersion } from "@/core/formats/record";
import { entries, entryVersions } from "@/db/schema/entries";
import type { Scope, Transaction } from "@/db/transaction";
import { storeTags, storeWords } from "./derived";
import { recordLinks } from "./linked-records";
import { place } from "./media";

type Row = typeof entries.$inferSelect;

/** An entry that comes whole from elsewhere, and has been checked. */
export type ImportedEntry = Pick<
  Row,
  | "id"
  | "journalId"
  | "title"
  | "content"
  | "date"
  | "time"
  | "timeZone"
  | "mood"
  | "starred"
  | "place"
  | "details"
  | "importId"
  | "importFingerprint"
> &
  Partial<Pick<Row, "afterMidnight" | "createdAt" | "updatedAt">> & {
    trashed?: boolean;
    derived: Derived;
    photos: Map<string, Placement>;
    attachments: Map<string, Placement>;
    /** Oldest first. */
    history: EarlierVersion[];
  };

/** Writes many entries in a few statements. */
export async function insertImported(
  scope: Scope,
  tx: Transaction,
  imported: ImportedEntry[],
): Promise<void> {
  if (imported.length === 0) return;
  const { userId } = scope;
  const rows = imported.map((entry) => ({
    ...entry,
    ...entry.derived.columns,
    derived: null,
    history: null,
  }));
  // Entries of one minute keep their order by being a millisecond apart.
  await tx.execute(sql`
    insert into entries (user_id, id, journal_id, title, content, excerpt, word_count, date, time, time_zone, after_midnight,
      mood, starred, place, details, import_id, import_fingerprint, deleted_at, created_at, updated_at)
    select ${userId}, id, "journalId", title, content, excerpt, "wordCount", date, time, "timeZone",
      coalesce("afterMidnight", false), mood, starred, place, details, "importId", "importFingerprint",
      case when trashed then now() end, coalesce("createdAt", now() - interval '1 ms' * (${rows.length} - ordinality)),
      coalesce("updatedAt", now())
    from rows from (json_to_recordset(${JSON.stringify(rows)}) as (
      id uuid, "journalId" uuid, title text, content text, excerpt text, "wordCount" integer, date date, time time,
      "timeZone" text, "afterMidnight" boolean, mood text, starred boolean, place jsonb, details json, "importId" uuid,
      "importFingerprint" text, trashed boolean, "createdAt" timestamptz, "updatedAt" timestamptz)) with ordinality`);

  const derived = imported.map(({ id, derived }) => ({ id, ...derived }));
  await storeWords(scope, tx, derived);
  const tagged = derived.filter(({ tags }) => tags.length > 0);
  if (tagged.length > 0) await storeTags(scope, tx, tagged);

  for (const { id: entryId, content, photos, attachments, history } of imported) {
    await place(scope, tx, "photos", entryId, photos);
    await place(scope, tx, "files", entryId, attachments);
    await insertHistory(scope, tx, entryId, history);
    await recordLinks(scope, tx, entryId, "", content);
  }
}

async function insertHistory(
  { userId }: Scope,
  tx: Transaction,
  entryId: string,
  history: EarlierVersion[],
): Promise<void> {
  const rows: (typeof entryVersions.$inferInsert)[] = [];
  let length = 0;
  for (const [index, { title, savedAt, read }] of history.entries()) {
    const content = await read();
    // They count up to 0, so that version 1 always means "as it arrived".
    const version = index + 1 - history.length;
    rows.push({ userId, entryId, version, title, content, savedAt });
    if ((length += content.length) < 2 ** 21 && rows.length < 500 && version < 0) continue;
    await tx.insert(entryVersions).values(rows.splice(0));
    length = 0;
  }
}
