import type { Identities } from "@/core/formats/importing/identities";
import type { MediaStore } from "@/core/formats/importing/media";
import type { Scope } from "@/db/transaction";
import { storeFile } from "../files/storage";
import { getPhoto, storePhoto } from "../photos";

/** What it stores still lacks its entry. */
export function mediaStoreOf(scope: Scope, importId: string, identities: Identities): MediaStore {
  return {
    async photo(bytes) {
      const id = identities.idOfPhoto(bytes);
      const stored = (await getPhoto(scope, id))
        ? undefined
        : await storePhoto(scope, bytes, { id, importId });
      return stored?.kind === "invalid" ? { refusal: stored.fields.file?.join() ?? "" } : { id };
    },
    file: (name, content, size) =>
      storeFile(scope, { id: crypto.randomUUID(), name, importId, size }, content),
  };
}
