import type { KeyboardEvent } from "react";

/** Whether a key belongs to an input method. Safari reports the Enter that ends a composition only by this code. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.nativeEvent.isComposing || Reflect.get(event, "keyCode") === 229;
}
