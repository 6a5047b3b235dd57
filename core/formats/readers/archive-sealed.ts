import path from "node:path/posix";
import type * as z from "zod";
import { Unreadable } from "../files/unreadable";
import { skipped, type ImportRecord } from "../record";
import { journalIndex, SEALED, sealedIndex } from "../sealed-archive";
import type { Source } from "../source";

const MEGABYTES = { box: 8, index: 100 };

/** `root` is the folder of the archive's manifest. */
export async function* readSealed(source: Source, root: string): AsyncGenerator<ImportRecord> {
  const files = new Map(source.files.map((file) => [path.relative(root, file.path), file]));
  if (!files.has(SEALED.index)) return;
  for (const [name, file] of files) file.used ||= name.startsWith("sealed/");
  const read = (name: string, megabytes = MEGABYTES.box): Promise<Buffer> =>
    files.get(name)?.read(megabytes) ?? Promise.reject(new Unreadable(`lacks ${name}`));
  async function readIndex<T>(name: string, shape: z.ZodType<T>): Promise<T> {
    const text = String(await read(name, MEGABYTES.index));
    try {
      return shape.parse(JSON.parse(text));
    } catch {
      throw new Unreadable(`has a damaged ${name}`);
    }
  }

  const { keyring, journals } = await readIndex(SEALED.index, sealedIndex);
  yield { kind: "sealed", part: "keyring", where: "sealed journals", keyring, key: await read(SEALED.key) };
  for (const journal of journals) {
    const [{ id: journalId }, where] = [journal, `sealed journal ${journal.name}`];
    try {
      const entries = await readIndex(SEALED.journalIndex(journalId), journalIndex);
      yield {
        kind: "sealed",
        part: "journal",
        where,
        journal,
        key: await read(SEALED.journalKey(journalId)),
      };
      for (const entry of entries)
        yield {
          ...{ kind: "sealed", part: "entry", where: SEALED.entry(journalId, entry.id), journalId, entry },
          read: (version) =>
            read(
              version === undefined
                ? SEALED.entry(journalId, entry.id)
                : SEALED.version(journalId, entry.id, version),
            ),
          fileOf: (id) => files.get(SEALED.file(journalId, id)),
        };
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      yield skipped(where, `the archive ${error.message}`);
    }
  }
}
