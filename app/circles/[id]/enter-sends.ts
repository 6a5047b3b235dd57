import type { KeyboardEvent } from "react";
import { isComposing } from "@/ui/parts/input-method";

/** Enter submits the form, and with Shift starts a line. While an input method is at work, the key is its own. */
export function enterSends(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== "Enter" || event.shiftKey || isComposing(event)) return;
  event.preventDefault();
  event.currentTarget.form?.requestSubmit();
}
