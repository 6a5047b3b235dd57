import type { Journal } from "@/core/diary/journal";
import { dayOneEntry, type DayOneFiles } from "@/core/formats/writers/day-one";
import { safeName } from "@/core/formats/writers/file-names";
import type { WholeEntry } from "@/core/formats/writers/whole-entry";
import type { Scope } from "@/db/transaction";
import { createHash } from "node:crypto";
import { matching } from "../entries";
import { openFile } from "../files/storage";
import type { ZipPart } from "../files/write-zip";
import { listJournals } from "../journals";
import { getPhotoFile } from "../photos";
import { countPlainEntries } from "../sealed";
import { md5OfPhoto, walkEntries } from "./all-entries";

export async function* dayOneParts(scope: Scope): AsyncGenerator<ZipPart> {
  const owed: DayOneFiles = new Map();
  const taken = new Set<string>();
  for (const journal of await listJournals(scope)) {
    if (journal.seal && (await countPlainEntries(scope, journal.id)) === 0) continue;
    let name = safeName(journal.name, "Journal");
    if (taken.has(name.toLowerCase())) name += ` ${journal.id.slice(0, 8)}`;
    taken.add(name.toLowerCase());
    yield [`${name}.json`, journalJson(scope, journal, owed)];
  }
  for (const [name, file] of owed) {
    const photo =
      typeof file === "string" ? await getPhotoFile(scope, file, { size: "original" }) : undefined;
    if (photo?.kind === "ok") yield [name, photo.value.bytes];
    if (typeof file !== "string") yield [name, openFile(scope, file).all()];
  }
}

async function* journalJson(scope: Scope, journal: Journal, owed: DayOneFiles): AsyncGenerator<string> {
  yield '{"metadata":{"version":"1.0"},"entries":[';
  let separator = "\n";
  for await (const entry of walkEntries(scope, matching(scope, { journal: journal.id }))) {
    const { json, files } = dayOneEntry(entry, journal.name, await hashFiles(scope, entry));
    for (const [name, file] of files) owed.set(name, file);
    yield separator + JSON.stringify(json);
    separator = ",\n";
  }
  yield "\n]}\n";
}

/** Day One names each file by its MD5. */
async function hashFiles(scope: Scope, entry: WholeEntry): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  for (const { id } of entry.photos) {
    const md5 = await md5OfPhoto(scope, id);
    if (md5) hashes.set(id, md5);
  }
  for (const file of entry.attachments) {
    const hash = createHash("md5");
    for await (const chunk of openFile(scope, file).all()) hash.update(chunk);
    hashes.set(file.id, hash.digest("hex"));
  }
  return hashes;
}
