import { proofOf } from "@/core/sealing/keys";
import { toBase64 } from "@/core/text/bytes";
import { randomUUID } from "node:crypto";

export const BOXED = {
  ...{ title: "", content: "", date: "2020-01-01", time: "12:00", timeZone: "UTC", afterMidnight: false },
  ...{
    mood: null,
    starred: false,
    place: null,
    details: null,
    pickedTags: [],
    photos: [],
    attachments: [],
    removed: [],
  },
  ...{ createdAt: "2020-01-01T12:00:00.000Z", updatedAt: "2020-01-01T12:00:00.000Z" },
};

/** The body of `PUT /keyring`, for one that opens by its recovery key alone. A passphrase takes a second each time. */
export async function quickKeyring(account) {
  const check = toBase64(await account.seal("check"));
  return { id: randomUUID(), version: 0, key: check, check, passkeys: [], proof: await proofOf(account) };
}
