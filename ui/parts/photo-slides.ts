import { mayBePrivate, privateMediaAt } from "@/browser/media/private-media";
import { LARGE_EDGE } from "@/core/input/limits";
import { PHOTO_PATH } from "@/core/markdown/media-links";
import PhotoSwipe, { type SlideData } from "photoswipe";
import "photoswipe/style.css";
import type { Router } from "../navigation";
import styles from "./photo-slides.module.css";

type Slide = SlideData & {
  address: string;
  caption: string;
  entry: string | undefined;
  isLookedUp?: boolean;
};

let isOpen = false;

/** Each link may name its photo's `data-entry` and `data-caption`. Back closes the viewer, as it would a page. */
export function showPhotos(
  links: HTMLAnchorElement[],
  index: number,
  router: Router,
  leaving: AbortSignal,
): void {
  if (isOpen || leaving.aborted) return;
  const viewer = new PhotoSwipe({
    dataSource: links.map(slideOf),
    index,
    mainClass: styles.viewer,
    bgOpacity: 1,
    loop: false,
    wheelToZoom: true,
    showHideAnimationType: "none",
    secondaryZoomLevel: ({ fit }) => Math.max(1, 2 * fit),
    padding: { top: 56, bottom: 96, left: 0, right: 0 },
    errorMsg: "This photo is not on this device, and the server is out of reach.",
  });

  viewer.on("contentLoadImage", (event) => {
    const { content, isLazy } = event;
    const slide = content.data as Slide;
    if (slide.isLookedUp || !mayBePrivate(slide.address)) return;
    event.preventDefault();
    void privateMediaAt(slide.address).then((own) => {
      Object.assign(slide, { src: own?.url ?? slide.address, isLookedUp: true });
      content.loadImage(isLazy);
    });
  });
  viewer.on("uiRegister", () => {
    viewer.ui?.registerElement({
      className: styles.footer,
      appendTo: "root",
      onInit(footer) {
        footer.ariaLive = "polite";
        viewer.on("change", () =>
          footer.replaceChildren(...footerOf(viewer.currSlide?.data as Slide, router)),
        );
      },
    });
  });
  const closed = new AbortController();
  let hasLeft = false;
  const leave = (): void => {
    hasLeft = true;
    viewer.destroy();
  };
  addEventListener("popstate", leave, { signal: closed.signal });
  leaving.addEventListener("abort", leave, { signal: closed.signal });
  viewer.on("destroy", () => {
    isOpen = false;
    closed.abort();
    if (!hasLeft) history.back();
  });

  isOpen = true;
  history.pushState(history.state, "");
  viewer.init();
  viewer.element?.setAttribute("aria-modal", "true");
  viewer.element?.setAttribute("aria-label", "Photos");
}

function slideOf(link: HTMLAnchorElement): Slide {
  const image = link.querySelector("img");
  const [width = 0, height = 0] = ["width", "height"].map((side) => Number(image?.getAttribute(side)));
  const scale = Math.min(1, LARGE_EDGE / Math.max(width, height));
  const address = PHOTO_PATH + link.pathname.slice("/photos/".length);
  return {
    address,
    src: address,
    width: width * scale,
    height: height * scale,
    alt: image?.alt,
    caption:
      link.dataset.caption ??
      link.closest("[data-figure]")?.querySelector("[data-caption]")?.textContent ??
      "",
    entry: link.dataset.entry,
  };
}

function footerOf({ address, caption, entry }: Slide, router: Router): HTMLElement[] {
  const words = Object.assign(document.createElement("p"), { textContent: caption, dir: "auto" });
  const link = (textContent: string, more: Partial<HTMLAnchorElement>): HTMLElement =>
    Object.assign(document.createElement("a"), { textContent }, more);
  const original = link("Download the original", { href: `${address}?size=original`, download: "" });
  if (!entry) return [words, original];
  const href = `/entries/${entry}`;
  const onclick = (event: MouseEvent): void => {
    event.preventDefault();
    // In place of the viewer's own step in the history.
    router.replace(href);
  };
  return [words, link("Read the entry", { href, onclick }), original];
}
