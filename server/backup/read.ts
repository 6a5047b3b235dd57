import type { Archive } from "@/core/formats/files/archive";
import type { Bytes } from "@/core/formats/files/bytes";
import { Unreadable } from "@/core/formats/files/unreadable";
import { openZip } from "@/core/formats/files/zip";
import { noteStreamed } from "@/runtime/garbage";
import { open } from "node:fs/promises";
import { knownMigrations } from "../database";
import { reasonOf, StartupError } from "../startup-error";
import { decrypted, type Opener } from "./age";
import { MANIFEST, manifestShape, objectsPartOf, partOf, type Manifest } from "./format";
import { unpackObjects } from "./objects";

export type Backup = Manifest & Pick<Archive, "stream">;

const READ_BYTES = 2 ** 19;
const MOST_PARTS = 1000;

/** Reads the whole of it once, against its checksums, before `work` may touch anything. */
export async function withVerifiedBackup<T>(
  file: string,
  work: (backup: Backup) => Promise<T>,
  { opener, signal }: { opener?: Opener; signal?: AbortSignal } = {},
): Promise<T> {
  const handle = await open(file).catch((error: unknown) => {
    throw new StartupError(`Cannot read ${file}: ${reasonOf(error)}.`);
  });
  async function* range(start: number, end: number): AsyncGenerator<Buffer> {
    for (let at = start; at < end; at += READ_BYTES) {
      signal?.throwIfAborted();
      noteStreamed(2 * READ_BYTES);
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(Math.min(READ_BYTES, end - at)), {
        position: at,
      });
      yield buffer.subarray(0, bytesRead);
    }
  }
  try {
    return await work(await verify(await decrypted({ size: (await handle.stat()).size, range }, opener)));
  } catch (error) {
    throw error instanceof Unreadable
      ? new StartupError(`${file} ${error.message}. Nothing was changed.`)
      : error;
  } finally {
    await handle.close();
  }
}

async function verify(bytes: Bytes): Promise<Backup> {
  const { names, read, stream } = await openZip(bytes, MOST_PARTS);
  const { data: manifest } = manifestShape.safeParse(
    names.includes(MANIFEST) && JSON.parse(String(await read(MANIFEST))),
  );
  if (!manifest)
    throw new Unreadable("is not a backup of Commonplace. One user’s export goes in through the Import page");
  if (manifest.databaseVersion > knownMigrations().length)
    throw new Unreadable("comes from a later release of Commonplace. Update this one first");

  for (const table of manifest.tables) {
    let [rows, objects] = [0, 0];
    // A binary table has only its checksum to show that it is whole.
    for await (const chunk of stream(partOf(table)))
      for (let at = table.isBinary ? -1 : chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) rows++;
    if (!table.isBinary && rows !== table.rows)
      throw new Unreadable(`is damaged: it has ${rows} of the ${table.rows} rows of ${table.name}`);
    if (!table.objects) continue;
    for await (const { key } of unpackObjects(stream(objectsPartOf(table)))) objects += Number(Boolean(key));
    if (objects !== table.objects)
      throw new Unreadable(`is damaged: it has ${objects} of the ${table.objects} objects of ${table.name}`);
  }
  return { ...manifest, stream };
}
