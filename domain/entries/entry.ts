import type { Attachment } from "@/core/diary/entry";
import { ATTACHMENT_PATH, PHOTO_PATH, type Photo } from "@/core/markdown/media-links";
import { inJson } from "@/db/columns";
import { ownRow } from "@/db/owned-row";
import type { Asker } from "@/db/prepared";
import { entries } from "@/db/schema/entries";
import { and, isNull, sql, type Placeholder, type SQL } from "drizzle-orm";

const tagNames = (condition: SQL): SQL<string[]> => sql`array(
  select name from entry_tags join tags on tags.id = tag_id
  where entry_id = entries.id and ${condition} order by tags.terms, tags.key)`;

export const attachmentsWhere = (condition: SQL): SQL<Attachment[]> => sql`(
  select coalesce(json_agg(json_build_object(
    'id', files.id, 'url', ${ATTACHMENT_PATH}::text || files.id, 'name', name, 'size', size,
    'type', coalesce(type, 'application/octet-stream')
  ) order by files.created_at, files.id), '[]')
  from entry_files join files on files.id = file_id where entry_id = entries.id and ${condition})`;

export const photosWhere = (condition: SQL): SQL<Photo[]> => sql`(
  select coalesce(json_agg(json_build_object(
    'id', photos.id, 'url', ${PHOTO_PATH}::text || photos.id, 'width', width, 'height', height
  ) order by position, photos.id), '[]')
  from entry_photos join photos on photos.id = photo_id where entry_id = entries.id and ${condition})`;

const commonColumns = {
  id: entries.id,
  title: entries.title,
  date: entries.date,
  time: sql<string>`to_char(${entries.time}, 'HH24:MI')`,
  timeZone: entries.timeZone,
  afterMidnight: entries.afterMidnight,
  journalId: entries.journalId,
  mood: entries.mood,
  starred: entries.starred,
  place: entries.place,
  tags: tagNames(sql`true`),
  wordCount: entries.wordCount,
  version: entries.version,
  photos: photosWhere(sql`placement <> 'removed'`),
  createdAt: entries.createdAt,
  updatedAt: entries.updatedAt,
};

export const entryColumns = {
  ...commonColumns,
  content: entries.content,
  pickedTags: tagNames(sql`picked`),
  details: entries.details,
  attachments: attachmentsWhere(sql`placement <> 'removed'`),
  sitting: entries.sitting,
};
export const feedColumns = {
  ...entryColumns,
  createdAt: inJson(entries.createdAt),
  updatedAt: inJson(entries.updatedAt),
  deletedAt: inJson(entries.deletedAt),
};
export const summaryColumns = { ...commonColumns, excerpt: entries.excerpt };

/** The user's entry with this id, unless it is in the trash. */
export function liveEntry(scope: Asker, id: string | Placeholder): SQL | undefined {
  return and(ownRow(scope, entries, id), isNull(entries.deletedAt));
}

export function liveEntries({ userId }: Asker): SQL {
  return sql`entries.user_id = ${userId} and entries.deleted_at is null`;
}

/** One parameter, however many they are. */
export function withIds(ids: string[]): SQL {
  return sql`entries.id = any(${sql.param(ids)}::uuid[])`;
}
