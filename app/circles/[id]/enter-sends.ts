import type { KeyboardEvent } from "react";
import { isComposing } from "@/app/_ui/composing";

/** Enter submits the form, and with Shift starts a line. While an input method is at work, the key is its own. */
export function enterSends(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== "Enter" || event.shiftKey || isComposing(event)) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}
