const VOCABULARY = 30_000;
const SYLLABLES = [..."bdfghklmnprstvw"].flatMap((consonant) =>
  [..."aeiou"].map((vowel) => consonant + vowel),
);

/** The word of this rank: 1 is the most common, and one of the shortest. */
export function wordOf(rank) {
  const rest = Math.floor(rank / SYLLABLES.length);
  return SYLLABLES[rank % SYLLABLES.length] + (rest > 0 ? wordOf(rest) : "n");
}

/** Seeded nonsense whose words follow Zipf's law, as real ones do, with a chapter every 60 paragraphs. */
export function proseOf(bytes, seed = 1) {
  let state = seed;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const paragraphs = [];
  for (let size = 0; size < bytes; size += paragraphs.at(-1).length + 2) {
    const words = Array.from({ length: 40 + Math.floor(random() * 80) }, () =>
      wordOf(Math.floor(VOCABULARY ** random())),
    );
    paragraphs.push(
      paragraphs.length % 60 === 0 ? `Chapter ${paragraphs.length / 60 + 1}` : `${words.join(" ")}.`,
    );
  }
  return paragraphs.join("\n\n");
}
