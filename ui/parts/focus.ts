/** For a part of the page that is no control. It takes the focus this once, and is no stop for Tab. */
export function moveFocusTo(part: HTMLElement | null): void {
  if (!part) return;
  part.tabIndex = -1;
  part.focus({ preventScroll: true });
  part.addEventListener("blur", () => part.removeAttribute("tabindex"), { once: true });
}

/** As it is when the link or button that had it has gone with its page. */
export function isFocusLost(): boolean {
  return document.activeElement === document.body;
}

let pressed: { id: string; address: string } | undefined;

/** A form that leads back to its own page has it drawn anew. A button with an id can be found again there. */
export function notePressed(button: HTMLElement | null): void {
  pressed = button?.id ? { id: button.id, address: location.href } : undefined;
}

export function takePressed(): HTMLElement | null {
  const button = pressed?.address === location.href ? document.getElementById(pressed.id) : null;
  pressed = undefined;
  return button;
}
