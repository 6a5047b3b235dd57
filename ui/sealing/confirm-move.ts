import type { Journal } from "@/core/diary/journal";

/** A move across the seal cannot really be undone, either way. */
export function confirmMove(isSealed: boolean, to: Pick<Journal, "name" | "seal"> | undefined): boolean {
  if (!to || isSealed === Boolean(to.seal)) return true;
  return confirm(
    isSealed
      ? `“${to.name}” is not sealed. The server will be able to read what you move there, with its history and photos. Move it?`
      : `“${to.name}” is sealed, and what you move there will be too. But the server has seen what was saved before, and older backups still hold it. Move it?`,
  );
}
