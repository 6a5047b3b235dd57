"use client";

import { useEffect } from "react";
import { isFocusLost, moveFocusTo, takePressed } from "./focus";

let hasNavigated = false;

/** After the router has changed the page, the keyboard goes on from its content and not from the top of the menu. */
export function FocusOnArrival({ url }: { url: string }): null {
  useEffect(() => {
    const pressed = takePressed();
    if (hasNavigated && isFocusLost()) {
      if (pressed) pressed.focus({ preventScroll: true });
      else moveFocusTo(document.querySelector("main"));
    }
    return () => void (hasNavigated = true);
  }, [url]);
  return null;
}
