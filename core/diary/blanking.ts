import { mediaIdsIn } from "../markdown/media-links";
import { isBlank } from "../writing/writing";
import type { Entry } from "./entry";

/** Whether a save would leave an entry with nothing. An import may have brought one that is blank already. */
export function leavesNothing(current: Entry, next: Parameters<typeof isBlank>[0]): boolean {
  return isBlank(next) && !isBlank(current) && !hasMediaUnderText(current);
}

function hasMediaUnderText({ content, photos, attachments }: Entry): boolean {
  const shown = new Set(mediaIdsIn(content));
  return [...photos, ...attachments].some(({ id }) => !shown.has(id));
}
