"use client";

import type { EntryMap } from "@/browser/map/entry-map";
import { parseBounds, type Bounds, type Cluster } from "@/core/diary/map";
import { useRouter } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import type { Filters } from "@/ui/navigation/filters";
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from "react";
import styles from "./map.module.css";

interface Props {
  clusters: Cluster[];
  filters: Filters;
  tiles: string | undefined;
}

/** What is in view goes into the address, and the page is loaded again for that. Leaflet is fetched only here. */
export function MapBox({ clusters, filters, tiles }: Props): ReactNode {
  const router = useRouter();
  const box = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<EntryMap | "failed">();
  /** The views that the map itself has gone to, and so need not be taken to. */
  const own = useRef(new Set<string>());
  const { within } = filters;

  const onMove = useEffectEvent((bounds: Bounds) => {
    own.current.add(bounds.join());
    if (router.canLoad())
      router.replace(addressOf("/map", { ...filters, within: bounds.join() }), { scroll: false });
  });
  const onOpen = useEffectEvent((bounds: Bounds) =>
    router.push(addressOf("/entries", { ...filters, within: bounds.join() })),
  );

  useEffect(() => {
    const leaving = new AbortController();
    import("@/browser/map/entry-map")
      .then(({ EntryMap }) => {
        if (box.current && !leaving.signal.aborted)
          setMap(new EntryMap(box.current, { tiles, onMove, onOpen }, leaving.signal));
      })
      .catch(() => setMap("failed"));
    return () => leaving.abort();
  }, [tiles]);

  useEffect(() => {
    if (typeof map !== "object") return;
    if (!within || !own.current.has(within)) map.goTo(within ? parseBounds(within) : undefined, clusters);
    map.show(clusters);
  }, [map, clusters, within]);

  return (
    <div className={styles.frame}>
      {map === "failed" && <p>The map could not be loaded.</p>}
      <div ref={box} role="group" aria-label="Map. Arrow keys move it, and plus and minus zoom" />
    </div>
  );
}
