import { createHash } from "node:crypto";

export function digest(value: string | Uint8Array): Buffer {
  return createHash("sha256").update(value).digest();
}
