import { losesMuch } from "../writing/deleted-text";
import type { Entry, Version } from "./entry";

export const PAUSE_THAT_ENDS_A_SITTING_MS = 10 * 60_000;
/** A key held down eats the text about this much at a save. */
const LINE = 40;

type Stored = Pick<Entry, "title" | "content" | "sitting" | "updatedAt">;
type Next = Pick<Entry, "title" | "content" | "sitting">;

/**
 * Whether the stored text goes into the history before the next replaces it: if a sitting has ended with it, or if
 * much of it is taken away. Most saves are settled without asking for the latest version.
 */
export async function isVersionDue(
  stored: Stored,
  next: Next,
  latestVersion: () => Promise<Pick<Version, "title" | "content"> | undefined>,
): Promise<boolean> {
  const { title, content } = stored;
  const sittingEnded =
    next.sitting !== stored.sitting || Date.now() - stored.updatedAt.getTime() > PAUSE_THAT_ENDS_A_SITTING_MS;
  const due =
    sittingEnded || losesMuch(content, next.content) || (next.title === "" && title !== "" && content === "");
  if (!due && content.length - next.content.length < LINE) return false;

  const latest = await latestVersion();
  if (latest?.title === title && latest.content === content) return false;
  return (
    due || !(latest?.content.includes(content.slice(0, -LINE)) && latest.content.length >= content.length)
  );
}
