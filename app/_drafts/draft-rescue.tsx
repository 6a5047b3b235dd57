"use client";

import { useEffect, useState, type ReactNode } from "react";
import { Callout } from "../_ui/callout";
import { Link } from "../_ui/link";
import { claimAbandonedDrafts, type Draft } from "./storage";

/** Entries whose editor is on this page, and will take up their drafts itself. */
export const entriesInEditor = new Set<string>();

/** Saves what a closed or crashed tab left behind, from whichever page is opened next. */
export function DraftRescue({ userId }: { userId: string }): ReactNode {
  const [rescued, setRescued] = useState<{ draft: Draft; saved: boolean }[]>([]);

  useEffect(() => {
    void claimAbandonedDrafts(userId, ({ entryId }) => !entriesInEditor.has(entryId)).then(async (drafts) => {
      for (const draft of drafts) {
        const { Sitting } = await import("./sitting");
        const sitting = new Sitting(draft);
        await sitting.save(true);
        sitting.close();
        setRescued((earlier) => [...earlier, { draft, saved: sitting.state.status === "saved" }]);
      }
    });
  }, [userId]);

  return rescued.map(({ draft, saved }) => (
    <Callout key={draft.sitting} tone={saved ? "news" : "problem"}>
      {saved
        ? "What you were last writing in this browser is now in your diary."
        : "Some writing in this browser could not be saved."}{" "}
      <Link href={`/entries/new?id=${draft.entryId}`}>Open it</Link>
    </Callout>
  ));
}
