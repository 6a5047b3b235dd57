import { readFileSync } from "node:fs";
import path from "node:path";
import { packageRoot } from "@/server/package-root";

/** Six seconds of a moving pattern, 64 by 48, in VP8. */
export const FILM = readFileSync(path.join(packageRoot, "tests/fixtures/film.webm"));

/** A WAV file of a steady tone. */
export function sound(seconds = 6) {
  const samples = Buffer.from(Array.from({ length: 8000 * seconds }, (_, at) => 128 + 40 * Math.sin(at / 3)));
  const header = Buffer.from(
    "RIFF----WAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data----",
    "latin1",
  );
  header.writeUInt32LE(36 + samples.length, 4);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, samples]);
}
