import { sql } from "drizzle-orm";
import type { Place } from "@/core/diary/entry";
import { withScope, type Scope } from "@/db/transaction";
import { liveEntries } from "./entry";

const ENTRIES_READ = 2000;
const MOST = 300;

/** The latest first. Each has the position that it last had, if it ever had one. */
export async function listPlaces(scope: Scope): Promise<Place[]> {
  const { rows } = await withScope(scope, (tx) =>
    tx.execute<{ place: Place }>(sql`
      select (array_agg(place order by place->'latitude' is null, date desc))[1] as place
      from (select place, date from entries where ${liveEntries(scope)} and place is not null order by date desc limit ${ENTRIES_READ}) as recent
      where place->>'name' is not null group by place->>'name' order by max(date) desc, place->>'name' limit ${MOST}`),
  );
  return rows.map(({ place }) => place);
}
