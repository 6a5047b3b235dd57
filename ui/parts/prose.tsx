"use client";

import type { TickedEntry, Ticker } from "@/browser/drafts/ticker";
import { watchPlayer } from "@/browser/media/players";
import { Callout } from "@/ui/parts/callout";
import { unpackText, type PackedText } from "@/ui/parts/packed-text";
import styles from "@/ui/styles/prose.module.css";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";

interface Props {
  /** Must come from `core/markdown/render.ts`. */
  html: PackedText;
  /** Only if it has tasks. */
  entry: TickedEntry | undefined;
}

/** An entry's text. Its tasks are saved as they are ticked. */
export function Prose(drawn: Props): ReactNode {
  const root = useRef<HTMLDivElement>(null);
  const [ticker, setTicker] = useState<Ticker>();
  const [isUnsaved, setUnsaved] = useState(false);
  // The echo of a tick is not drawn, which would take the focus away and stop a player.
  const [shown, setShown] = useState(drawn);
  if (shown.html !== drawn.html && !ticker?.isEcho(drawn.entry)) setShown(drawn);
  const { html, entry } = shown;
  const markup = useMemo(() => ({ __html: unpackText(html) }), [html]);

  useEffect(() => {
    for (const player of root.current?.querySelectorAll<HTMLMediaElement>("audio, video") ?? [])
      watchPlayer(player);
  }, [markup]);

  useEffect(() => {
    const page = root.current;
    if (!entry || !page) return;
    const leaving = new AbortController();
    import("@/browser/drafts/ticker")
      .then(({ Ticker }) => {
        if (!leaving.signal.aborted) setTicker(new Ticker(entry, page, setUnsaved, leaving.signal));
      })
      // Without it, the boxes stay as they are drawn: turned off.
      .catch(() => undefined);
    return () => leaving.abort();
  }, [entry]);

  return (
    <>
      <div ref={root} className={styles.prose} dangerouslySetInnerHTML={markup} />
      {isUnsaved && (
        <div className={styles.unsaved}>
          <Callout tone="problem">
            Your ticks are not saved yet. They are kept in this browser, and are sent as soon as they can be.
          </Callout>
        </div>
      )}
    </>
  );
}
