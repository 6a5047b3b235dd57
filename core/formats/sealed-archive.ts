// Where the archive keeps sealed journals, which docs/sealing.md describes. Each `.age` is a box just as the server has it.
import * as z from "zod";
import { JOURNAL_COLORS } from "../diary/journal";
import { idField, nameField } from "../input/fields";
import { keyringInput } from "../sealing/input";

export const SEALED = {
  index: "sealed/index.json",
  key: "sealed/key.age",
  replacedKey: (version: number): string => `sealed/replaced/${version}.age`,
  journalKey: (journal: string): string => `sealed/${journal}/journal.age`,
  journalIndex: (journal: string): string => `sealed/${journal}/index.json`,
  entry: (journal: string, id: string): string => `sealed/${journal}/entries/${id}.age`,
  version: (journal: string, id: string, version: number): string =>
    `sealed/${journal}/history/${id}/${version}.age`,
  file: (journal: string, id: string): string => `sealed/${journal}/files/${id}.age`,
};

const instant = z.iso.datetime();

export const sealedIndex = z.object({
  keyring: keyringInput
    .pick({ id: true, check: true, passkeys: true })
    .extend({ proofDigest: z.hex().length(64) }),
  journals: z.array(
    z.object({ id: idField, name: nameField.min(1), color: z.enum(JOURNAL_COLORS), isDefault: z.boolean() }),
  ),
});

/** All that the server knows of each entry. */
export const journalIndex = z.array(
  z.object({
    id: idField,
    version: z.int32().positive(),
    trashed: z.boolean(),
    createdAt: instant,
    updatedAt: instant,
    files: z.array(idField),
    history: z.array(z.object({ version: z.int32(), savedAt: instant })),
  }),
);

export type SealedIndex = z.infer<typeof sealedIndex>;
export type IndexedEntry = z.infer<typeof journalIndex>[number];
