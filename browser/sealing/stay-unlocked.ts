import { STAYS_UNLOCKED, staysUnlocked } from "@/browser/device/marks";
import { fromBase64, toBase64 } from "@/core/text/bytes";
import { openDB, type IDBPDatabase } from "idb";
import { decrypt, encrypt } from "./cipher";

export async function stayUnlocked(userId: string, accountKey: string): Promise<void> {
  const key = await crypto.subtle.generateKey({ name: "AES-GCM", length: 256 }, false, [
    "encrypt",
    "decrypt",
  ]);
  const database = await open();
  await database.put("keys", key, userId).finally(() => database.close());
  localStorage.setItem(
    STAYS_UNLOCKED,
    `${userId} ${toBase64(await encrypt(key, userId, new TextEncoder().encode(accountKey)))}`,
  );
}

export async function keptAccountKey(userId: string): Promise<string | undefined> {
  if (!staysUnlocked(userId)) return undefined;
  const [, cipher = ""] = localStorage.getItem(STAYS_UNLOCKED)?.split(" ") ?? [];
  const database = await open();
  const key = (await database.get("keys", userId).finally(() => database.close())) as CryptoKey;
  return decrypt(key, userId, fromBase64(cipher)).then(
    (bytes) => new TextDecoder().decode(bytes),
    () => undefined,
  );
}

function open(): Promise<IDBPDatabase> {
  return openDB(STAYS_UNLOCKED, 1, { upgrade: (created) => void created.createObjectStore("keys") });
}
