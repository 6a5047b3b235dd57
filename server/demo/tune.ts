const RATE = 16_000;
const BEAT_SECONDS = 0.55;
/** Semitones from the A above middle C. */
const NOTES = [-14, -10, -7, -9, -5, -2, -10, -7, -2, -12, -7, -14];

/** A few bars on something like a piano, as a WAV file. */
export function playTune(): Buffer {
  const length = Math.round((NOTES.length + 2) * BEAT_SECONDS * RATE);
  const file = Buffer.alloc(44 + 2 * length);
  file.write("RIFF....WAVEfmt ");
  file.writeUInt32LE(file.length - 8, 4);
  // One channel of 16-bit samples.
  for (const [at, field] of [16, 0x1_0001, RATE, 2 * RATE, 0x10_0002].entries())
    file.writeUInt32LE(field, 16 + 4 * at);
  file.write("data", 36);
  file.writeUInt32LE(2 * length, 40);
  for (let sample = 0; sample < length; sample++) {
    const level = NOTES.reduce(
      (sum, note, beat) => sum + struck(note, sample / RATE - beat * BEAT_SECONDS),
      0,
    );
    file.writeInt16LE(Math.round(9000 * level), 44 + 2 * sample);
  }
  return file;
}

function struck(note: number, seconds: number): number {
  if (seconds < 0) return 0;
  const angle = 2 * Math.PI * 440 * 2 ** (note / 12) * seconds;
  return Math.exp(-3 * seconds) * (Math.sin(angle) + Math.sin(2 * angle) / 3 + Math.sin(3 * angle) / 8);
}
