import type { Diary } from "@/core/diary/diary";
import type { Journal } from "@/core/diary/journal";
import type { User } from "@/core/diary/user";
import { ok } from "@/core/input/result";
import type { Loaded, Query } from "../screen";

export interface ExportData {
  /** For the book. */
  chosen: Query;
  journals: Journal[];
  tags: string[];
  isUnlocked: boolean;
}

export async function load(diary: Diary, _user: User, chosen: Query): Loaded<ExportData> {
  const [journals, tags, isUnlocked] = await Promise.all([
    diary.listJournals(),
    diary.listTagNames(),
    diary.isUnlocked(),
  ]);
  return ok({ chosen, journals, tags, isUnlocked });
}
