// While it is unlocked: sealed photos and files come from the worker, and no link's address holds a word of the diary.
import { mayBePrivate, privateMediaAt, takePrivateMediaFrom } from "@/browser/media/private-media";
import { isDrawnHere, publicPartOf } from "./addresses";
import { sealing } from "./client";
import { download } from "./download";

const WATCHED = "form, a[href], img[src], audio[src], video[src]";

export function keepPagePrivate(): void {
  takePrivateMediaFrom(sealing.mediaAt);
  const changes = new MutationObserver(look);
  // A film is opened whole, so not before it is near.
  const nearby = new IntersectionObserver(
    (seen) => {
      for (const { target } of seen.filter(({ isIntersecting }) => isIntersecting)) {
        nearby.unobserve(target);
        void fill(target as HTMLElement);
      }
    },
    { rootMargin: "600px" },
  );

  function look(records: MutationRecord[]): void {
    const added = records.flatMap(({ addedNodes }) =>
      [...addedNodes].filter((node) => node instanceof HTMLElement),
    );
    for (const target of new Set(
      records.flatMap(({ type, target }) => (type === "attributes" ? (target as HTMLElement) : [])),
    ))
      tend(target, true);
    for (const node of added)
      for (const element of [node, ...node.querySelectorAll<HTMLElement>(WATCHED)]) tend(element, false);
    // Those of this very function.
    changes.takeRecords();
  }

  /** `isNew` is for an address that has just been set, and is not one that was left here before. */
  function tend(element: HTMLElement, isNew: boolean): void {
    const source = element.getAttribute("src") ?? "";
    if (element instanceof HTMLAnchorElement) hideQuery(element, isNew);
    // A browser would remember what is typed, to offer it again or to restore the tab.
    else if (element instanceof HTMLFormElement) element.autocomplete = "off";
    else if (mayBePrivate(source) && !element.closest(".pswp")) {
      element.removeAttribute("src");
      element.dataset.source = source;
      if (element instanceof HTMLImageElement) void fill(element);
      else nearby.observe(element);
    }
  }

  async function fill(element: HTMLElement): Promise<void> {
    const { source = "" } = element.dataset;
    const own = await privateMediaAt(source);
    look(changes.takeRecords());
    if (element.dataset.source !== source) return;
    element.setAttribute("src", own?.url ?? source);
    changes.takeRecords();
  }

  changes.observe(document.body, { subtree: true, childList: true, attributeFilter: ["src", "href"] });
  for (const element of document.querySelectorAll<HTMLElement>(WATCHED)) tend(element, false);
  changes.takeRecords();
  addEventListener("click", saveFile, true);
}

/** Opened in a new tab, a link would take its query to the browser's history, and perhaps to the server. */
function hideQuery(link: HTMLAnchorElement, isNew: boolean): void {
  const given = link.getAttribute("href") ?? "";
  if (!given.startsWith("/") || (!isNew && link.dataset.address)) return;
  if (isNew) link.removeAttribute("data-address");
  // A page has a hundred links, and most have no query.
  if (!given.includes("?")) return;
  const url = new URL(link.href);
  const shown = isDrawnHere(url) ? publicPartOf(url) : url;
  if (shown.search === url.search) return;
  link.dataset.address = given;
  link.setAttribute("href", shown.pathname + shown.search);
}

function saveFile(event: MouseEvent): void {
  const address = (event.target as Element).closest("a")?.getAttribute("href") ?? "";
  if (!mayBePrivate(address)) return;
  event.preventDefault();
  void privateMediaAt(address).then((own) =>
    download(own?.url ?? new URL(address, location.href).href, own?.name ?? ""),
  );
}
