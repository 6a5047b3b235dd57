// What each of a diary's lists can be asked.
import { z } from "zod";
import { dateField, idField } from "../input/fields";
import { cursorField, instantField, limitField } from "../input/paging";
import { queryField } from "../search/query-field";
import { storable } from "../text/plain";
import { entryFilters } from "./filters";
import { entryKey } from "./order";

export const VERSIONS_PER_PAGE = 10;

export const entriesQuery = entryFilters.safeExtend({
  limit: limitField,
  cursor: cursorField(entryKey),
  q: queryField,
});

export const versionsQuery = z.object({ cursor: cursorField(z.tuple([z.int32()])) });

export const trashQuery = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([instantField, idField])),
});

export const daysQuery = z.object({ from: dateField, to: dateField, details: z.boolean().default(false) });

export const photosQuery = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([dateField, instantField, idField, idField])),
  /** Only the places where this one photo is shown. */
  photo: idField.optional(),
});

export const labelsQuery = z.object({
  limit: limitField,
  cursor: cursorField(z.tuple([z.string().overwrite(storable), idField])),
});
