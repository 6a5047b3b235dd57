// History stays on the server, and is fetched when it is asked for.
import type { Version } from "@/core/diary/entry";
import type { Page } from "@/core/input/paging";
import type { Link } from "./link";

export class NeedsNetwork extends Error {
  override name = "NeedsNetwork";
}

export async function versionsOf({ store, call }: Link, id: string, cursor = ""): Promise<Page<Version>> {
  const [row] = await store.rows([id]);
  if (row?.stored?.sealed) {
    const page = await store.vault?.versionsOf(row.stored, cursor);
    if (!page) throw new NeedsNetwork();
    // The server cannot see that a box which it keeps has the same words as the one before.
    const isNew = (version: Version, earlier?: Version): boolean =>
      Boolean(version.isUnreadable) ||
      version.title !== earlier?.title ||
      version.content !== earlier.content;
    return { ...page, items: page.items.filter((version, at) => isNew(version, page.items[at + 1])) };
  }
  const { status, value } = await call<{ versions: Version[]; nextCursor: string | null }>(
    store.meta.user.userId,
    "GET",
    `/entries/${id}/versions?cursor=${cursor}`,
  );
  if (!value && status !== 404) throw new NeedsNetwork();
  const items = value?.versions.map((version) => ({ ...version, savedAt: new Date(version.savedAt) })) ?? [];
  return { items, nextCursor: value?.nextCursor ?? null };
}
