import { Unreadable } from "../files/unreadable";

/** What one record may take of memory. An entry's own limit is far lower, and the writer sees to that. */
export const RECORD_MEGABYTES = 16;

export function checkRecordSize(length: number): void {
  if (length > RECORD_MEGABYTES * 2 ** 20)
    throw new Unreadable(`holds a single entry of more than ${RECORD_MEGABYTES} MB`);
}
