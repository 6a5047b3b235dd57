import * as z from "zod";
import {
  dateField,
  idField,
  longTextField,
  nameField,
  tagsField,
  timeField,
  timeZoneField,
} from "../input/fields";
import { ENTRY_MEGABYTES } from "../input/limits";
import { invalid } from "../input/result";
import { tidyPlace } from "./place";

export const sittingField = z.string().regex(/^[\w-]{1,64}$/);

export const MOST_TAGS = 200;

export const noSuchJournal = invalid({ journalId: ["is not one of your journals"] });

const degrees = (most: number): z.ZodNumber =>
  z.number().min(-most, `must be from -${most} to ${most}`).max(most, `must be from -${most} to ${most}`);

const placeField = z
  .object({ name: nameField, latitude: degrees(90), longitude: degrees(180) })
  .partial()
  .refine(
    ({ latitude, longitude }) => (latitude === undefined) === (longitude === undefined),
    "needs both a latitude and a longitude, or neither",
  )
  .nullable()
  .transform((place) => place && tidyPlace(place));

const editable = z
  .object({
    title: z.preprocess((title) => (title === null ? "" : title), nameField),
    content: longTextField(ENTRY_MEGABYTES),
    date: dateField,
    time: timeField,
    timeZone: timeZoneField,
    journalId: idField,
    mood: nameField.nullable().transform((label) => label || null),
    starred: z.boolean(),
    place: placeField,
    tags: tagsField(MOST_TAGS),
    pickedTags: tagsField(MOST_TAGS),
    sitting: sittingField,
    write: z.int32().positive(),
  })
  .partial();

export const newEntryInput = editable.extend({ id: idField.optional() });

export const entryChangesInput = editable.extend({ version: z.int().positive() });
