import type { Diary } from "@/core/diary/diary";
import type { Cluster, CountedPlace } from "@/core/diary/map";
import type { User } from "@/core/diary/user";
import type { Page } from "@/core/input/paging";
import { ok, type Invalid } from "@/core/input/result";
import { filtersIn, type Filters } from "@/ui/navigation/filters";
import { loadFilterChoices, type FilterChoices } from "../filter-choices";
import type { Loaded, Query } from "../screen";

export interface MapData {
  /** `within` is the part of the map that is in view. */
  filters: Filters;
  cursor: string | undefined;
  clusters: Cluster[];
  places: Page<CountedPlace>;
  refusal: Invalid | undefined;
  choices: FilterChoices;
}

export async function load(diary: Diary, _user: User, query: Query): Loaded<MapData> {
  const filters = filtersIn(query);
  const { cursor } = query;
  const [clusters, places, choices] = await Promise.all([
    diary.clusterPlaces(filters),
    diary.countPlaces({ ...filters, cursor }),
    loadFilterChoices(diary),
  ]);
  return ok({
    ...{ filters, cursor, choices },
    clusters: clusters.kind === "ok" ? clusters.value : [],
    places: places.kind === "ok" ? places.value : { items: [], nextCursor: null },
    refusal: places.kind === "ok" ? undefined : places,
  });
}
