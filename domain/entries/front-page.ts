import type { Page } from "@/core/input/paging";
import { ok, type Invalid, type Ok } from "@/core/input/result";
import { readTogether, type Scope } from "@/db/transaction";
import { listJournals, type Journal } from "../journals";
import { listEntries, type ListedEntry } from ".";

interface FrontPage {
  page: Page<ListedEntry>;
  journals: Journal[];
  /** The latest entry of the anniversary, if one was given. */
  memories?: Page<ListedEntry>;
}

/** All that the timeline shows. It is the most visited page, so it takes one transaction and not three. */
export function readFrontPage(
  asker: Scope,
  filters: unknown,
  anniversary: string | undefined,
): Promise<Ok<FrontPage> | Invalid> {
  return readTogether(asker, async (scope) => {
    const [page, journals, memories] = await Promise.all([
      listEntries(scope, filters),
      listJournals(scope),
      anniversary ? listEntries(scope, { anniversary, limit: 1 }) : undefined,
    ]);
    if (page.kind !== "ok") return page;
    return ok({ page: page.value, journals, memories: memories?.kind === "ok" ? memories.value : undefined });
  });
}
