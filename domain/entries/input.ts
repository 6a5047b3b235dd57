import { z } from "zod";
import { dateField, idField, longTextField, nameField, timeField, timeZoneField } from "../fields";

export const sittingField = z.string().regex(/^[\w-]{1,64}$/);

const editable = z
  .object({
    title: z.preprocess((title) => (title === null ? "" : title), nameField),
    content: longTextField(1),
    date: dateField,
    time: timeField,
    timeZone: timeZoneField,
    sitting: sittingField,
    write: z.int32().positive(),
  })
  .partial();

export const newEntryInput = editable.extend({ id: idField.optional() });

export const entryChangesInput = editable.extend({ version: z.int().positive() });
