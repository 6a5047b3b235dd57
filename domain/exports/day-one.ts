import { dayOneParts } from "@/core/formats/writers/day-one";
import type { Scope } from "@/db/transaction";
import { createHash } from "node:crypto";
import { matching } from "../entries";
import { openFile } from "../files/storage";
import type { ZipPart } from "../files/write-zip";
import { listJournals } from "../journals";
import { getPhotoFile } from "../photos";
import { countPlainEntries } from "../sealed";
import { walkEntries } from "./all-entries";

export async function* dayOneOf(scope: Scope): AsyncGenerator<ZipPart> {
  const journals = [];
  for (const journal of await listJournals(scope))
    if (!journal.seal || (await countPlainEntries(scope, journal.id)) > 0) journals.push(journal);
  const originalOf = async (id: string): Promise<Buffer | undefined> => {
    const photo = await getPhotoFile(scope, id, { size: "original" });
    return photo.kind === "ok" ? photo.value.bytes : undefined;
  };
  yield* dayOneParts<ZipPart[1]>(journals, {
    entriesOf: ({ id }) => walkEntries(scope, matching(scope, { journal: id })),
    async md5Of(file) {
      const hash = createHash("md5");
      if (typeof file === "string") {
        const bytes = await originalOf(file);
        return bytes && hash.update(bytes).digest("hex");
      }
      for await (const chunk of openFile(scope, file).all()) hash.update(chunk);
      return hash.digest("hex");
    },
    bytesOf: async (file) => (typeof file === "string" ? originalOf(file) : openFile(scope, file).all()),
  });
}
