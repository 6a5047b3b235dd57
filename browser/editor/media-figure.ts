import { mediaKindOf, playerFor, thumbnailUrl, type Photo } from "@/core/markdown/media-links";
import { Facet } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { watchPlayer } from "../media/players";
import { privateMediaAt } from "../media/private-media";
import { element } from "./widgets";

/** With its size known, a photo does not move the text as it loads. */
export const knownPhotos = Facet.define<Photo[], Photo[]>({ combine: (lists) => lists.flat() });

/** As much as `media-links.ts` looks for. */
const LONGEST_CAPTION = "500";

const ACTIONS = [
  ["earlier", "Move earlier", "←"],
  ["later", "Move later", "→"],
  ["remove", "Remove", "×"],
] as const;

export function figureOf(view: EditorView, address: string, isLarge: boolean): HTMLElement {
  const isPhoto = mediaKindOf(address) === "photo";
  const caption = element("textarea", {
    "data-caption": "",
    "aria-label": "Caption",
    placeholder: "Add a caption",
    rows: "1",
    maxlength: LONGEST_CAPTION,
    dir: "auto",
    tabindex: "-1",
  });
  const buttons = ACTIONS.map(([action, label, sign]) =>
    element(
      "button",
      { type: "button", "data-action": action, "aria-label": label, title: label, tabindex: "-1" },
      sign,
    ),
  );
  const figure = element(
    "span",
    { "data-figure": isPhoto ? "photo" : "file", "data-address": address, role: "figure", tabindex: "-1" },
    caption,
    element("span", { class: "md-actions" }, ...buttons),
  );
  if (isPhoto) {
    const { width = 0, height = 0 } = view.state.facet(knownPhotos).find(({ url }) => url === address) ?? {};
    const src = isLarge ? address : thumbnailUrl(address.slice(-36));
    figure.prepend(
      element("img", {
        loading: "lazy",
        decoding: "async",
        src,
        ...(width > 0 && { width: String(width), height: String(height) }),
      }),
    );
  } else void addPlayer(figure, address);
  return figure;
}

export function showCaption(figure: HTMLElement, caption: string): HTMLElement {
  const [field, image] = [figure.querySelector("textarea"), figure.querySelector("img")];
  if (field && field.value.replace(/\s+/g, " ").trim() !== caption) field.value = caption;
  if (image) image.alt = caption || "Photo";
  return figure;
}

/** The text has only the file's address, so the server is asked what it is. */
async function addPlayer(figure: HTMLElement, address: string): Promise<void> {
  const own = await privateMediaAt(address);
  const reply = own ? undefined : await fetch(address, { method: "HEAD" }).catch(() => undefined);
  const kind = playerFor(own?.type ?? reply?.headers.get("content-type") ?? "");
  if (!kind) {
    figure.prepend(element("a", { href: address, download: "", tabindex: "-1" }, "Download"));
    return;
  }
  const label = kind === "audio" ? "Sound" : "Film";
  const player = element(kind, {
    src: address,
    controls: "",
    preload: "metadata",
    playsinline: "",
    tabindex: "-1",
    "aria-label": label,
  });
  figure.dataset.figure = kind;
  figure.prepend(player);
  watchPlayer(player);
}
