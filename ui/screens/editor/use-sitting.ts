import { sittingFor } from "@/browser/drafts/new-sitting";
import type { Sitting, SittingState } from "@/browser/drafts/sitting";
import { claimAbandonedDrafts } from "@/browser/drafts/storage";
import { onLiveEvent } from "@/browser/live/connection";
import { isUnlockedHere } from "@/browser/sealing/unlocked";
import type { Journal } from "@/core/diary/journal";
import { renamedPlace } from "@/core/diary/place";
import type { Photo } from "@/core/markdown/media-links";
import { withUnixLineEnds } from "@/core/text/plain";
import { splitTags } from "@/core/text/tags";
import { changesBetween, type Writing } from "@/core/writing/writing";
import { useSearchParams } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { entriesInEditor } from "@/ui/parts/draft-rescue";
import { insteadOfRefresh } from "@/ui/parts/live-refresh";
import { useEffect, useLayoutEffect, useRef, useState, useSyncExternalStore, type RefObject } from "react";
import { deviceClock, type NewEntryClock } from "./device-clock";

/** An entry as the server drew it. Version 0 is a new one. */
export interface Opening extends Writing {
  id: string;
  userId: string;
  version: number;
  sitting: string | null;
  photos: Photo[];
  /** The line that its reader had reached, from 0, and how far into it. */
  readingLine?: number;
  /** For a new entry, which goes by the device's clock. */
  clock?: NewEntryClock;
  /** Its text is mostly HTML's signs. */
  isPacked?: boolean;
}

/** Ties a sitting to the page: its fields, its address, the tab's comings and goings, and live events. */
export function useSitting(
  opening: Opening,
  page: RefObject<HTMLElement | null>,
  journals: Journal[],
): { sitting: Sitting; state: SittingState; started: boolean } {
  const [sitting] = useState(() => sittingFor(opening));
  const [asDrawn] = useState(sitting.state);
  const state = useSyncExternalStore(
    sitting.subscribe,
    () => sitting.state,
    () => asDrawn,
  );
  const [clock] = useState(opening.clock);
  const { id, userId } = opening;

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    entriesInEditor.add(id);
    const isNew = clock && sitting.version === 0;
    sitting.open(
      typedSoFar(page.current, asDrawn.writing),
      isNew ? deviceClock(sitting, asDrawn.writing, clock) : {},
    );
    void claimAbandonedDrafts(userId, ({ entryId }) => entryId === id).then(async (drafts) => {
      for (const draft of drafts) await sitting.resume(draft);
    });
    // Back shows the page as it was first drawn.
    if (sitting.version > 0 || location.search.includes(id)) sitting.refresh();

    for (const name of ["visibilitychange", "pagehide", "online"])
      addEventListener(name, () => void sitting.save(), { signal });
    addEventListener("beforeunload", (event) => sitting.state.onlyInMemory && event.preventDefault(), {
      signal,
    });
    const stops = [insteadOfRefresh(() => undefined), followLiveEvents(sitting, id)];
    return () => {
      listening.abort();
      for (const stop of stops) stop();
      entriesInEditor.delete(id);
      void sitting.close();
    };
  }, [sitting, id, userId, page, asDrawn, clock]);

  const sealedIn = journals.find((journal) => journal.seal && journal.id === state.writing.journalId)?.id;
  useIdInAddress(id, opening.version === 0 && state.status !== "untouched", sealedIn);

  return { sitting, state, started: state.opened };
}

/** With its id in the address, a reload finds a new entry again. With its sealed journal there, a reload asks to unlock, and opens no plain editor. */
function useIdInAddress(id: string, begun: boolean, journal: string | undefined): void {
  // Any later, it would call off a move that has begun meanwhile.
  useLayoutEffect(() => {
    if ((begun || isUnlockedHere()) && location.pathname === "/entries/new")
      history.replaceState(null, "", addressOf("/entries/new", { id: begun ? id : undefined, journal }));
  }, [begun, id, journal]);

  // Asked for "New entry" from here, the router only drops the id, since it has that page already.
  const inAddress = useSearchParams().get("id") === id;
  const wasInAddress = useRef(false);
  useEffect(() => {
    if (wasInAddress.current && !inAddress) location.reload();
    wasInAddress.current = inAddress;
  }, [inAddress]);
}

/** What was typed into the plain form before this script arrived. */
function typedSoFar(page: HTMLElement | null, drawn: Writing): Partial<Writing> {
  const field = (selector: string): HTMLInputElement | undefined =>
    page?.querySelector(selector) ?? undefined;
  const textOf = (name: "title" | "content" | "date" | "time" | "timeZone" | "journalId"): string => {
    const { value, validity } = field(`[name=${name}]`) ?? {};
    // A text area shows every kind of line end as a line feed.
    return !validity?.valid || value === withUnixLineEnds(drawn[name]) ? drawn[name] : (value ?? "");
  };
  const tags = field("[name=pickedTags]");
  const place = field("[name=place]");
  return changesBetween(drawn, {
    place:
      place && place.value !== place.defaultValue ? renamedPlace(drawn.place, place.value, []) : drawn.place,
    title: textOf("title"),
    content: textOf("content"),
    date: textOf("date"),
    time: textOf("time"),
    timeZone: textOf("timeZone"),
    journalId: textOf("journalId"),
    mood: field("[name=mood]:checked")?.value || null,
    starred: Boolean(field("[name=starred]:checked")),
    pickedTags: tags && tags.value !== tags.defaultValue ? splitTags(tags.value) : drawn.pickedTags,
  });
}

function followLiveEvents(sitting: Sitting, id: string): () => void {
  let heard: number | undefined;
  return onLiveEvent((event) => {
    const missedSome = event.revision !== heard && (event.type === "sync" || event.revision - 1 !== heard);
    heard = event.revision;
    if (event.type === "entry" && event.id === id)
      sitting.refresh(sitting.state.problem ? undefined : event.version);
    // Renaming a tag rewrites its entries.
    else if ((missedSome || event.type === "label" || event.type === "entries") && sitting.version > 0)
      sitting.refresh();
  });
}
