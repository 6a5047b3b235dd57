// Entries by place, from cards that come newest first. `domain/entries/places.ts` is the same in SQL.
import type { Place } from "@/core/diary/entry";
import { RECENT_PLACES } from "@/core/diary/list-input";
import { cellFor, STEPS_PER_DEGREE, type Bounds, type Cluster, type CountedPlace } from "@/core/diary/map";
import { compare, grouped } from "./collections";
import type { Card } from "./shown";

type Positioned = Place & { latitude: number; longitude: number };

export function recentPlaces(cards: Card[]): Place[] {
  const named = cards
    .filter(({ place }) => place)
    .slice(0, RECENT_PLACES.entries)
    .filter(({ place }) => place?.name);
  return [...grouped(named, ({ place }) => place?.name ?? "")]
    .sort(([a, [one]], [b, [other]]) => compare(other?.date ?? "", one?.date ?? "") || compare(a, b))
    .slice(0, RECENT_PLACES.most)
    .flatMap(([, there]) => (there.find(({ place }) => isPositioned(place)) ?? there[0])?.place ?? []);
}

/** In no order. */
export function countedPlaces(cards: Card[]): CountedPlace[] {
  const places = cards.flatMap(({ place }) =>
    place?.name
      ? { name: place.name, north: 0, east: 0 }
      : isPositioned(place)
        ? {
            name: "",
            north: Math.floor(place.latitude * STEPS_PER_DEGREE),
            east: Math.floor(place.longitude * STEPS_PER_DEGREE),
          }
        : [],
  );
  const groups = grouped(places, ({ name, north, east }) => `${north} ${east} ${name}`);
  return [...groups.values()].flatMap((same) => (same[0] ? { ...same[0], count: same.length } : []));
}

export function clustersOf(cards: Card[], within: Bounds | undefined): Cluster[] {
  const places = cards.map(({ place }) => place).filter(isPositioned);
  if (places.length === 0) return [];
  const cell = cellFor(within ?? extentOf(places));
  const cells = grouped(
    places,
    ({ latitude, longitude }) => `${Math.floor(latitude / cell)} ${Math.floor(longitude / cell)}`,
  );
  return [...cells.values()].map((there) => {
    const mean = (side: "latitude" | "longitude"): number =>
      there.reduce((sum, place) => sum + place[side], 0) / there.length;
    const [name = ""] = there.flatMap((place) => place.name ?? []).sort();
    return {
      latitude: mean("latitude"),
      longitude: mean("longitude"),
      count: there.length,
      bounds: extentOf(there),
      name,
    };
  });
}

function isPositioned(place: Place | undefined): place is Positioned {
  return place?.latitude !== undefined && place.longitude !== undefined;
}

function extentOf(places: Positioned[]): Bounds {
  return places.reduce<Bounds>(
    ([south, west, north, east], { latitude, longitude }) => [
      Math.min(south, latitude),
      Math.min(west, longitude),
      Math.max(north, latitude),
      Math.max(east, longitude),
    ],
    [90, 180, -90, -180],
  );
}
