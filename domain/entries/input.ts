import { z } from "zod";
import { dateField, idField, longTextField, nameField, timeField, timeZoneField } from "../fields";

const editable = z
  .object({
    title: z.preprocess((title) => (title === null ? "" : title), nameField),
    content: longTextField(1),
    date: dateField,
    time: timeField,
    timeZone: timeZoneField,
    sitting: z.string().regex(/^[\w-]{1,64}$/),
  })
  .partial();

export const newEntryInput = editable.extend({ id: idField.optional() });

export const entryChangesInput = editable.extend({ version: z.int().positive() });
