import { z } from "zod";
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

export const sittingField = z.string().regex(/^[\w-]{1,64}$/);

export const MOST_TAGS = 200;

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
    tags: tagsField(MOST_TAGS),
    pickedTags: tagsField(MOST_TAGS),
    sitting: sittingField,
    write: z.int32().positive(),
  })
  .partial();

export const newEntryInput = editable.extend({ id: idField.optional() });

export const entryChangesInput = editable.extend({ version: z.int().positive() });
