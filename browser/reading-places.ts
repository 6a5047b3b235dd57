// Where each reading through was left, in this browser.
import { storage } from "./drafts/storage";
import { isUnlockedHere } from "./sealing/unlocked";

export interface ReadingPlace {
  cursor: string | undefined;
  /** The id of its element, and how far down that the window's top was. */
  entry: string;
  fraction: number;
}

const KEY = "reading-places";
const MOST = 50;

type Kept = [number, ReadingPlace][];

/** A cursor holds a date, which may be a sealed entry's. */
let whileUnlocked: Kept | undefined;

export function placeIn(reading: string): ReadingPlace | undefined {
  return kept().find(([key]) => key === digestOf(reading))?.[1];
}

export function keepPlace(reading: string, place?: ReadingPlace): void {
  const others = kept().filter(([key]) => key !== digestOf(reading));
  const places: Kept = place ? [[digestOf(reading), place], ...others.slice(0, MOST)] : others;
  try {
    if (isUnlockedHere()) whileUnlocked = places;
    else storage()?.setItem(KEY, JSON.stringify(places));
  } catch {
    // The room is better left to drafts.
  }
}

export function forgetPlace(reading: string): void {
  if (placeIn(reading)) keepPlace(reading);
}

function kept(): Kept {
  return whileUnlocked ?? (JSON.parse(storage()?.getItem(KEY) ?? "[]") as Kept);
}

/** A reading's address may hold a tag or a search, which are not to outlast the log-in. */
function digestOf(reading: string): number {
  return Array.from(reading).reduce(
    (sum, letter) => (31 * sum + (letter.codePointAt(0) ?? 0)) % 1_000_003,
    0,
  );
}
