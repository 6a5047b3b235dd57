/** The moods on offer, best first. An entry keeps any other label too. */
export const MOODS = ["great", "good", "okay", "bad", "awful"] as const;

export type Mood = (typeof MOODS)[number];

/** Daylio's words for the same steps. */
const OTHER_WORDS = new Map<string, Mood>([
  ["rad", "great"],
  ["meh", "okay"],
]);

/** Which of the five a label means, if any. */
export function knownMood(label: string): Mood | undefined {
  const word = label.toLowerCase();
  return MOODS.find((mood) => mood === word) ?? OTHER_WORDS.get(word);
}
