// A key opens a page to type in, and a quick typist is there before the page is.
let catcher: HTMLTextAreaElement | undefined;

/** Gives the keys that follow a field to land in. */
export function catchTypedAhead(): void {
  takeTypedAhead();
  catcher = Object.assign(document.createElement("textarea"), {
    className: "visually-hidden",
    ariaLabel: "Opening…",
  });
  Object.assign(catcher.style, { position: "fixed", top: "0" });
  document.body.append(catcher);
  catcher.focus();
}

export function takeTypedAhead(): string {
  const typed = catcher?.value ?? "";
  catcher?.remove();
  catcher = undefined;
  return typed;
}
