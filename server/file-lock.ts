import { closeSync, openSync } from "node:fs";

/**
 * Gives the function that frees the lock, or nothing if another has it. The system frees it too when the process
 * ends, however it ends, so it is never stale.
 */
export async function tryLockFile(file: string): Promise<(() => void) | undefined> {
  // A native module, which an installation on an external database should not need.
  const { tryLock } = await import("fs-native-extensions");
  const descriptor = openSync(file, "a", 0o600);
  if (tryLock(descriptor)) return () => closeSync(descriptor);
  closeSync(descriptor);
  return undefined;
}
