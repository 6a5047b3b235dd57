// While it is unlocked, a photo's or a file's address may stand for what only this tab can open.
import { mediaKindOf, playerFor } from "@/core/markdown/media-links";

export interface PrivateMedia {
  /** A `blob:` address. */
  url: string;
  name: string;
  type: string;
}

let source: ((address: string) => Promise<File | undefined>) | undefined;
const opened = new Map<string, Promise<PrivateMedia | undefined>>();

export function takePrivateMediaFrom(given: typeof source): void {
  source = given;
}

export function mayBePrivate(address: string): boolean {
  return Boolean(source && mediaKindOf(address.split("?")[0] ?? ""));
}

/** Undefined if it is for the server to answer, or cannot be had. */
export function privateMediaAt(address: string): Promise<PrivateMedia | undefined> {
  if (!source) return Promise.resolve(undefined);
  const opening =
    opened.get(address) ??
    source(address)
      .catch(() => undefined)
      .then((file) => {
        if (!file) return void opened.delete(address);
        // Such an address has this site's origin, so nothing behind it may have a type that a browser would run.
        const type =
          playerFor(file.type) || /^image\/(jpeg|png|gif|webp|heic)$/.test(file.type)
            ? file.type
            : "application/octet-stream";
        return { url: URL.createObjectURL(file.slice(0, file.size, type)), name: file.name, type };
      });
  opened.set(address, opening);
  return opening;
}

/** Frees those that the page no longer shows. */
export async function dropUnshownMedia(): Promise<void> {
  for (const [address, opening] of [...opened]) {
    const url = (await opening)?.url;
    if (!url || document.querySelector(`[src="${url}"], [data-source="${CSS.escape(address)}"]`)) continue;
    opened.delete(address);
    URL.revokeObjectURL(url);
  }
}
