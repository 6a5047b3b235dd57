import { writingOf } from "@/core/writing/writing";
import type { StoredEntry } from "./draft";
import { Sitting } from "./sitting";

export function sittingFor({
  id,
  userId,
  version,
  sitting: lastWriter,
  ...rest
}: StoredEntry & { id: string; userId: string }): Sitting {
  const writing = writingOf(rest);
  // `randomUUID` is missing over plain HTTP.
  const sitting = crypto.getRandomValues(new Uint32Array(3)).join("-");
  return new Sitting(
    { userId, entryId: id, sitting, base: writing, version, writing, wiped: [], writes: 0 },
    lastWriter,
  );
}
