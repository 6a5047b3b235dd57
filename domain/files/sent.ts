import type { Chunks } from "@/core/formats/files/bytes";
import { Unreadable } from "@/core/formats/files/unreadable";

/** A request's body, while it arrives. */
export interface Sent {
  chunks: Chunks;
  /** As announced, or 0. */
  size: number;
}

/**
 * Its chunks, which break off with `Unreadable` past the limit or short of the announced size. One that announces too
 * much is refused by this call already, so that no room is taken for it. `limit` is how a refusal names `mostBytes`.
 */
export function limited({ chunks, size }: Sent, mostBytes: number, limit: string): AsyncIterable<Buffer> {
  function check(bytes: number): void {
    if (bytes > mostBytes) throw new Unreadable(`should be at most ${limit}`, true);
  }

  async function* counted(): AsyncGenerator<Buffer> {
    let received = 0;
    for await (const chunk of chunks) {
      check((received += chunk.length));
      yield chunk;
    }
    if (received < size) throw new Unreadable("was cut short");
  }

  check(size);
  return counted();
}
