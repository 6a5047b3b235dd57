// An entry with its history and its files, as it is read for a move: from a plain journal, a sealed one or an import.
import type { Version } from "@/core/diary/entry";
import type { Page } from "@/core/input/paging";
import { openEntry, type Media } from "@/core/sealing/entry-box";
import type { PlainSource, SealedVersion } from "@/core/sealing/records";
import type { FeedEntry } from "@/core/sync/feed";
import { plainCopies, sealedCopies, type CopyOf } from "./files";
import { refusal, Stopped, valueOf } from "./stopped";
import type { Vault } from "./vault";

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

export function plainSource(vault: Vault, { entry, removed, hasHistory }: PlainSource): Source {
  async function* history(): AsyncGenerator<Earlier> {
    for (let cursor = hasHistory ? "" : null; cursor !== null;) {
      const page: Listed<Version> = valueOf(
        await vault.ask("GET", `/entries/${entry.id}/versions?cursor=${cursor}`),
      );
      for (const version of page.versions) yield { ...version, savedAt: new Date(version.savedAt) };
      cursor = page.nextCursor;
    }
  }
  return { entry, removed, history, copyOf: plainCopies(vault) };
}

export function sealedSource(vault: Vault, entry: FeedEntry): Source {
  async function* history(): AsyncGenerator<Earlier> {
    for (let cursor: string | null = ""; cursor !== null;) {
      const page = await sealedVersionsOf(vault, entry, cursor);
      if (!page) throw new Stopped({ kind: "unreachable" });
      if (page.items.some(({ isUnreadable }) => isUnreadable))
        throw refusal("An earlier version of it cannot be read.");
      yield* page.items;
      cursor = page.nextCursor;
    }
  }
  return { entry, removed: entry.sealed?.removed ?? [], history, copyOf: sealedCopies(vault, entry) };
}

export async function sealedVersionsOf(
  vault: Vault,
  { id, journalId }: FeedEntry,
  cursor: string,
): Promise<Page<Version> | undefined> {
  const { status, value } = await vault.ask<Listed<SealedVersion>>(
    "GET",
    `/sealed/entries/${id}/versions?cursor=${cursor}`,
  );
  if (!value && status !== 404) return undefined;
  const items = (value?.versions ?? []).map(async ({ version, box, savedAt }): Promise<Version> => {
    const opened = await vault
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
