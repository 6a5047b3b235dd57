// What each of a diary's lists can be asked.
import * as z from "zod";
import { dateField, idField } from "../input/fields";
import { cursorField, instantField, limitField } from "../input/paging";
import { storable } from "../text/plain";
import { entryFilters } from "./filters";
import { entryKey } from "./order";

export const VERSIONS_PER_PAGE = 10;

export const entriesQuery = entryFilters.safeExtend({
  limit: limitField,
  cursor: cursorField(entryKey),
  order: z.enum(["newest", "oldest"], "must be newest or oldest").default("newest"),
});

/** A page of whole entries ends after so many, or once it has so much text. A month of most diaries fits. */
export const READING_PAGE = { entries: 40, bytes: 100_000 };

/** How many of the entries of these sizes go on the page. */
export function readingPageLength(sizes: number[]): number {
  let total = 0;
  const last = sizes.findIndex((bytes) => (total += bytes) >= READING_PAGE.bytes);
  return Math.min(last + 1 || sizes.length, READING_PAGE.entries);
}

/** The editor offers so many, from among the latest entries that have one. */
export const RECENT_PLACES = { entries: 2000, most: 300 };

export const MOST_NAMES = { tags: 1000, moods: 200 };

export const PLACES_PER_PAGE = 30;

export const placesQuery = entryFilters.safeExtend({
  cursor: cursorField(z.tuple([z.int32(), z.string().overwrite(storable), z.int32(), z.int32()])),
});

export const versionsQuery = z.object({ cursor: cursorField(z.tuple([z.int32()])) });

export const trashQuery = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([instantField, idField])),
});

export const daysQuery = z.object({ from: dateField, to: dateField, details: z.boolean().default(false) });

export const photosQuery = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([...entryKey.def.items, z.int32(), idField])),
  /** Only the places where this one photo is shown. */
  photo: idField.optional(),
});

export const labelsQuery = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([z.string().overwrite(storable), idField])),
});
