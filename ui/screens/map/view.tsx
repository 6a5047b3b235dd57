import { Link } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { describeFilters } from "@/ui/navigation/filters";
import { ButtonLink } from "@/ui/parts/button";
import { EmptyState } from "@/ui/parts/empty-state";
import { FilterForm } from "@/ui/parts/filter-fields";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { PlaceList } from "@/ui/parts/place-list";
import { SearchProblem } from "@/ui/parts/search-form";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { MapData } from "./load";
import { MapBox } from "./map-box";
import styles from "./map.module.css";

export function View({ data, mapTiles }: ViewProps<MapData>): ReactNode {
  const { filters, cursor, clusters, places, refusal, choices } = data;
  const { within, ...chosen } = filters;
  const description = describeFilters(chosen, choices.journals);
  const hasMap = Boolean(within) || clusters.length > 0;
  return (
    <div data-wide={hasMap || undefined}>
      <PageHeader title="Map" lead={description || undefined}>
        {within && (
          <ButtonLink href={addressOf("/map", chosen)} tone="quiet">
            All places
          </ButtonLink>
        )}
      </PageHeader>
      <FilterForm path="/map" chosen={chosen} {...choices} />
      {refusal && <SearchProblem refusal={refusal} />}
      <div className={hasMap ? styles.beside : undefined}>
        {hasMap && (
          <div className={styles.figure}>
            <MapBox clusters={clusters} filters={filters} tiles={mapTiles} />
            {mapTiles && (
              <p>The map comes from {new URL(mapTiles).host}, which learns which parts of it you view.</p>
            )}
          </div>
        )}
        <section aria-label="Places">
          <PlaceList places={places.items} filters={filters} />
          {within && (
            <p className={styles.note}>
              {places.items.length > 0 ? (
                <Link href={addressOf("/entries", filters)}>All the entries in view</Link>
              ) : (
                "No entry was written in this part of the map."
              )}
            </p>
          )}
          {!hasMap && places.items.length > 0 && (
            <p className={styles.note}>
              These have only a name. A place goes on the map once it has a position, from your device or a
              photo.
            </p>
          )}
          <Pager
            path="/map"
            query={{ ...filters, cursor }}
            nextCursor={places.nextCursor}
            first="First places"
            next="More places"
          />
        </section>
      </div>
      {!hasMap && places.items.length === 0 && !refusal && (
        <EmptyState href="/entries/new" action="Write an entry">
          {description
            ? "None of these entries has a place."
            : "No entry has a place yet. While you write, press the date to add one."}
        </EmptyState>
      )}
    </div>
  );
}
