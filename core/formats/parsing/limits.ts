import { Unreadable } from "../files/unreadable";

/** What one record may take of memory. An entry's own limit is far lower, and the writer sees to that. */
export const RECORD_MEGABYTES = 16;

export function checkRecordSize(length: number): void {
  if (length > RECORD_MEGABYTES * 2 ** 20)
    throw new Unreadable(`holds a single entry of more than ${RECORD_MEGABYTES} MB`);
}

/** For a first pass over a file. The second finds the same damage, and keeps the entries that come before it. */
export async function* untilDamaged<T>(items: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
  }
}
