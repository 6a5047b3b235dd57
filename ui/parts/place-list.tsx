import { filterOfPlace, STEPS_PER_DEGREE, type CountedPlace } from "@/core/diary/map";
import { positionOf } from "@/core/diary/place";
import { counted } from "@/core/text/plain";
import type { ReactNode } from "react";
import { addressOf } from "../navigation/address";
import type { Filters } from "../navigation/filters";
import { IndexList } from "./index-list";

/** Each leads to those of its entries that match the filters. */
export function PlaceList({ places, filters }: { places: CountedPlace[]; filters: Filters }): ReactNode {
  const rows = places.map((place) => ({
    href: addressOf("/entries", { ...filters, ...filterOfPlace(place) }),
    name:
      place.name ||
      (positionOf({ latitude: place.north / STEPS_PER_DEGREE, longitude: place.east / STEPS_PER_DEGREE }) ??
        ""),
    figure: counted(place.count, "entry", "entries"),
  }));
  return <IndexList rows={rows} />;
}
