"use client";

import { useEffect, useState, type ReactNode } from "react";
import { isUnsaved, landed, type Draft } from "@/browser/drafts/draft";
import { landedVersion } from "@/browser/drafts/entry-api";
import { claimAbandonedDrafts, DRAFT_ABANDONED, dropDraft } from "@/browser/drafts/storage";
import { Link } from "../navigation";
import { Button } from "./button";
import { Callout } from "./callout";

/** Entries whose editor is on this page, and will take up their drafts itself. */
export const entriesInEditor = new Set<string>();

/** Saves what a closed or crashed tab left behind, from whichever page is opened next. */
export function DraftRescue({ userId }: { userId: string }): ReactNode {
  const [rescued, setRescued] = useState<{ draft: Draft; saved: boolean }[]>([]);

  useEffect(() => {
    async function rescue(): Promise<void> {
      for (const draft of await claimAbandonedDrafts(
        userId,
        ({ entryId }) => !entriesInEditor.has(entryId),
      )) {
        const { Sitting } = await import("@/browser/drafts/sitting");
        const { version } = await landedVersion(draft);
        const isNews = !version || isUnsaved(landed(draft, version));
        const sitting = new Sitting(draft);
        await sitting.close();
        // While the server is out of reach, the sitting goes on trying by itself.
        const { problem } = sitting.state;
        if (isNews && problem?.kind !== "unreachable")
          setRescued((earlier) => [...earlier, { draft, saved: !problem }]);
      }
    }
    const begin = (): void => void rescue();
    begin();
    addEventListener(DRAFT_ABANDONED, begin);
    return () => removeEventListener(DRAFT_ABANDONED, begin);
  }, [userId]);

  function discard(draft: Draft): void {
    if (!confirm("Discard this unsaved writing? This cannot be undone.")) return;
    dropDraft(draft);
    setRescued(rescued.filter((one) => one.draft !== draft));
  }

  return rescued.map(({ draft, saved }) => (
    <Callout key={draft.sitting} tone={saved ? "news" : "problem"}>
      {saved
        ? "What you were last writing in this browser is now in your diary."
        : "Some writing in this browser could not be saved."}{" "}
      <Link href={`/entries/new?id=${draft.entryId}`}>Open it</Link>{" "}
      {!saved && (
        <Button tone="quiet" onClick={() => discard(draft)}>
          Discard it
        </Button>
      )}
    </Callout>
  ));
}
