import type { Place } from "@/core/diary/entry";
import type { Mood } from "@/core/diary/moods";
import { addDays } from "@/core/time/date-arithmetic";
import { NOTES } from "./ordinary-days";
import type { Scene } from "./pictures";
import { placeOf } from "./places";
import { seededRandom } from "./random";
import { SPECIAL_DAYS } from "./special-days";

export interface SampleEntry {
  date: string;
  time: string;
  title?: string;
  content: string;
  tags: string[];
  mood?: Mood;
  starred?: boolean;
  place?: Place;
  scene?: Scene;
}

const DAYS = 3 * 365 + 2;
/** These each have an entry. */
const RECENT_DAYS = 50;

/** Three years up to yesterday, oldest first: the occasions in their months, and short notes between them. */
export function sampleEntries(today: string): SampleEntry[] {
  const unused = SPECIAL_DAYS.map((ofMonth) => [...ofMonth]);
  const notes = [...NOTES];
  const entries: SampleEntry[] = [];
  for (let ago = 1; ago <= DAYS; ago++) {
    const date = addDays(today, -ago);
    const random = seededRandom(date);
    const time = `${18 + random.below(5)}:${10 + random.below(50)}`;
    // The latest days and this date in earlier years are what a visitor sees first.
    const isOnShow = ago === 1 || ago === 3 || date.slice(5) === today.slice(5);
    const isOccasion = isOnShow || date.endsWith("-07") || (ago < 365 && date.endsWith("-19"));
    const occasion = isOccasion && unused[Number(date.slice(5, 7)) - 1]?.shift();
    if (occasion) {
      const [title, tag, mood, content, scene] = occasion;
      entries.push({
        date,
        time,
        title,
        content,
        tags: [tag],
        mood,
        starred: mood === "great",
        scene,
        place: placeOf(title, tag),
      });
    } else if (isOnShow || ago < RECENT_DAYS || ago % 37 === 0) {
      const content = notes.shift();
      if (content)
        entries.push({
          date,
          time,
          content,
          tags: [],
          mood: (["good", "good", "okay"] as const)[random.below(5)],
        });
    }
  }
  return entries.reverse();
}
