// An entry with its history and its files, as it is read for a move: from a plain journal, a sealed one or an import.
import type { Version } from "@/core/diary/entry";
import type { Page } from "@/core/input/paging";
import { openEntry, type Media } from "@/core/sealing/entry-box";
import type { PlainSource } from "@/core/sealing/plain-source";
import type { SealedVersion } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import { plainCopies, sealedCopies, type CopyOf } from "./files";
import type { Keys } from "./keys";
import { refusal, Stopped, valueOf } from "./stopped";

export type Earlier = Pick<Version, "version" | "title" | "content" | "savedAt">;

export interface Source {
  entry: FeedEntry;
  removed: Media[];
  /** The latest first. */
  history: () => AsyncIterable<Earlier> | Earlier[];
  copyOf: CopyOf;
}

interface Listed<Item> {
  versions: Item[];
  nextCursor: string | null;
}

export function plainSource(keys: Keys, { entry, removed, hasHistory }: PlainSource): Source {
  async function* history(): AsyncGenerator<Earlier> {
    for (let cursor = hasHistory ? "" : null; cursor !== null;) {
      const page: Listed<Version> = valueOf(
        await keys.ask("GET", `/entries/${entry.id}/versions?cursor=${cursor}`),
      );
      for (const version of page.versions) yield { ...version, savedAt: new Date(version.savedAt) };
      cursor = page.nextCursor;
    }
  }
  return { entry, removed, history, copyOf: plainCopies(keys) };
}

export function sealedSource(keys: Keys, entry: FeedEntry): Source {
  async function* history(): AsyncGenerator<Earlier> {
    for (let cursor: string | null = ""; cursor !== null;) {
      const page = await sealedVersionsOf(keys, entry, cursor);
      if (!page) throw new Stopped({ kind: "unreachable" });
      if (page.items.some(({ isUnreadable }) => isUnreadable))
        throw refusal("An earlier version of it cannot be read.");
      yield* page.items;
      cursor = page.nextCursor;
    }
  }
  return { entry, removed: entry.sealed?.removed ?? [], history, copyOf: sealedCopies(keys, entry) };
}

export async function sealedVersionsOf(
  keys: Keys,
  { id, journalId }: FeedEntry,
  cursor: string,
): Promise<Page<Version> | undefined> {
  const { status, value } = await keys.ask<Listed<SealedVersion>>(
    "GET",
    `/sealed/entries/${id}/versions?cursor=${cursor}`,
  );
  if (!value && status !== 404) return undefined;
  const items = (value?.versions ?? []).map(async ({ version, box, savedAt }): Promise<Version> => {
    const opened = await keys
      .keyOf(journalId)
      .then((key) => openEntry(key, { id, version, box }))
      .catch(() => undefined);
    const { title = "", content = "" } = opened ?? {};
    return {
      id: `${id}.${version}`,
      version,
      title,
      content,
      savedAt: new Date(savedAt),
      ...(!opened && { isUnreadable: true }),
    };
  });
  return { items: await Promise.all(items), nextCursor: value?.nextCursor ?? null };
}
