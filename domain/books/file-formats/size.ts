import { Unreadable } from "@/core/formats/files/unreadable";
import { BOOK_MEGABYTES } from "@/core/input/limits";

export function checkTextSize(bytes: number): void {
  if (bytes > BOOK_MEGABYTES * 2 ** 20) throw new Unreadable(`should be at most ${BOOK_MEGABYTES} MB`, true);
}
