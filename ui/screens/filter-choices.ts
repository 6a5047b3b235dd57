import type { Diary } from "@/core/diary/diary";
import type { Journal } from "@/core/diary/journal";

/** What a form of filters offers. */
export interface FilterChoices {
  journals: Journal[];
  tags: string[];
  moods: string[];
}

export async function loadFilterChoices(diary: Diary): Promise<FilterChoices> {
  const [journals, tags, moods] = await diary.readTogether((together) =>
    Promise.all([together.listJournals(), together.listTagNames(), together.listMoods()]),
  );
  return { journals, tags, moods };
}
