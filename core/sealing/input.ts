// What the API takes of sealed journals. It can check only that a box is an age file of a possible size.
import * as z from "zod";
import { PLACEMENTS } from "../diary/entry";
import { newEntryInput, sittingField } from "../diary/entry-input";
import { JOURNAL_COLORS } from "../diary/journal";
import { idField, longTextField, nameField } from "../input/fields";
import { ENTRY_MEGABYTES } from "../input/limits";

/** "age-encryption.org/v1" in base64. */
const AGE_OPENING = "YWdlLWVuY3J5cHRpb24ub3JnL3Yx";

const MOST_PASSKEYS = 10;

function boxField(kilobytes: number): z.ZodString {
  return z
    .string()
    .max(Math.ceil((kilobytes * 1024 * 4) / 3), `should be at most ${kilobytes} KB`)
    .refine(
      (text) => text.startsWith(AGE_OPENING) && !/[^\w+/=]/.test(text),
      "must be an age file, in base64",
    );
}

const keyField = boxField(4);
/** The longest text, with room for its other fields. */
const entryBox = boxField(4 * 1024 * ENTRY_MEGABYTES);
const instant = z.iso.datetime();

const proofField = z.string().max(100).describe("Derived from the account key");

export const proofInput = z.object({ proof: proofField });

export const keyringInput = z.object({
  id: idField,
  version: z.int32().nonnegative().describe("The one that this replaces, or 0"),
  key: keyField,
  check: keyField,
  passkeys: z
    .array(
      z.object({
        identity: z.string().regex(/^[\w-]{1,3000}$/),
        host: nameField,
        addedAt: instant,
        key: keyField,
      }),
    )
    .max(MOST_PASSKEYS, `should be at most ${MOST_PASSKEYS}`),
  proof: proofField,
});

export const sealInput = z.object({
  key: keyField,
  proof: proofField,
  name: nameField.min(1).optional().describe("Makes the journal anew, on a server that has lost it"),
  color: z.enum(JOURNAL_COLORS).optional(),
});

const versions = z.array(z.object({ version: z.int32(), box: entryBox, savedAt: instant })).max(500);

export const sealedVersionsInput = z.object({ journalId: idField, versions });

export const sealedEntryInput = z.object({
  journalId: idField,
  box: entryBox,
  version: z.int32().nonnegative().describe("The one that this replaces, or 0"),
  sitting: sittingField.optional(),
  write: z.int32().positive().optional(),
  keep: z.boolean().default(false).describe("Puts the box that it replaces in the history"),
  files: z.array(idField).max(6000).default([]),
  replaces: z
    .boolean()
    .default(false)
    .describe("Moves the entry here from a plain journal, or another sealed one"),
  media: z
    .array(idField)
    .max(2000)
    .default([])
    .describe("With `replaces`, the photos and files that were sealed"),
  proof: proofField.optional(),
  trashed: z.boolean().default(false).describe("For a new entry that an import brings"),
});

export const unsealInput = z.object({
  entry: newEntryInput
    .required({ title: true, content: true, date: true, time: true, timeZone: true, journalId: true })
    .extend({
      version: z.int32().positive(),
      afterMidnight: z.boolean(),
      details: z.record(z.string(), z.string()).nullable(),
      createdAt: instant,
      updatedAt: instant,
    }),
  history: z.array(z.object({ title: nameField, content: longTextField(ENTRY_MEGABYTES), savedAt: instant })),
  media: z.array(z.object({ id: idField, placement: z.enum(PLACEMENTS) })),
  proof: proofField,
});

export const sourcesInput = z
  .object({ journal: idField, entry: idField, skip: z.coerce.number().int().nonnegative() })
  .partial();
