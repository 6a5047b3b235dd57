import { mediaKindOf } from "@/core/markdown/media-links";

/** Where a photo's large copy cannot be had, shows its thumbnail and says why. */
export function explainMissingPhotos(): void {
  const explain = ({ target: image }: Event): void => {
    if (!(image instanceof HTMLImageElement) || !image.closest("main")) return;
    const { pathname, search } = new URL(image.src);
    if (search || mediaKindOf(pathname) !== "photo") return;
    image.src = `${pathname}?size=thumbnail`;
    const note = Object.assign(document.createElement("span"), {
      role: "note",
      textContent: "The full photo is not on this device.",
    });
    (image.closest("a") ?? image).after(note);
  };
  addEventListener("error", explain, true);
}
