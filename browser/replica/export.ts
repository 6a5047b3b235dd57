// The archive, made on the device. It has the photos as the device has them, and no history.
import { ARCHIVE_FORMAT, ARCHIVE_VERSION, MANIFEST } from "@/core/formats/archive-format";
import { attachmentPath, entryFiles } from "@/core/formats/writers/archive";
import type { OriginalPhoto } from "@/core/formats/writers/whole-entry";
import { pictureType } from "@/core/input/picture-type";
import { BlobReader, BlobWriter, TextReader, ZipWriter } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { bestCopyOf } from "./files";
import { deletedAtOf } from "./row";
import { entryIn } from "./shown";
import type { Store } from "./store";

export async function exportReplica(store: Store, only?: string[]): Promise<Blob> {
  const zip = new ZipWriter(new BlobWriter("application/zip"), { level: 0, useWebWorkers: false });
  const { journal, template } = store.lists;
  const manifest = {
    format: ARCHIVE_FORMAT,
    version: ARCHIVE_VERSION,
    exportedAt: new Date(),
    email: store.meta.user.email,
  };
  const lists = {
    journals: Object.values(journal),
    templates: only ? [] : Object.values(template),
    books: [],
  };
  await zip.add(MANIFEST, new TextReader(JSON.stringify({ ...manifest, ...lists }, null, 2)));

  const written = new Set<string>();
  const add = async (name: string, blob: Blob): Promise<void> => {
    if (!written.has(name)) await zip.add(name, new BlobReader(blob));
    written.add(name);
  };
  for (const id of only ?? [...store.cards.keys()]) {
    const [row] = await store.rows([id]);
    const entry = row && entryIn(row);
    if (!entry) continue;
    const [originals, attachments]: [OriginalPhoto[], typeof entry.attachments] = [[], []];
    for (const media of [...entry.photos, ...entry.attachments]) {
      const blob = await bestCopyOf(store, media.id);
      if (!blob) continue;
      const extension = pictureType(new Uint8Array(await blob.slice(0, 12).arrayBuffer()))?.slice(6) ?? "bin";
      if ("name" in media) attachments.push(media);
      else
        originals.push({
          id: media.id,
          extension,
          placement: entry.content.includes(media.id) ? "in_text" : "attached",
        });
      await add("name" in media ? attachmentPath(media) : `photos/${media.id}.${extension}`, blob);
    }
    const whole = {
      ...entry,
      attachments,
      originals,
      trashed: Boolean(deletedAtOf(row)),
      removedAttachments: [],
      hasHistory: false,
    };
    for await (const [name, text] of entryFiles(whole, journal[entry.journalId]?.name, []))
      await add(name, new Blob([text]));
  }
  return zip.close();
}
