"use client";

import { storage } from "@/browser/drafts/storage";
import { useEffect, useRef, useState, useTransition, type ReactNode } from "react";
import { useRouter } from "../navigation";
import styles from "./dialog.module.css";
import { moveFocusTo } from "./focus";
import formStyles from "./form.module.css";
import { KeyList } from "./key-list";
import { LoadingBar } from "./loading-bar";
import { catchTypedAhead } from "./typed-ahead";

const TURNED_OFF = "shortcuts-off";

/** Whether a key press is meant for a field or for the browser, and so is no shortcut. */
export function isForSomethingElse(event: KeyboardEvent): boolean {
  // A dialog that has just closed keeps the focus until the next frame.
  const inField =
    event.target instanceof Element &&
    event.target.closest(
      "input, select, textarea, [contenteditable], [role=dialog]:popover-open, audio, video, [data-table]",
    );
  const isTurnedOff = /^[a-z/]$/.test(event.key) && Boolean(storage()?.getItem(TURNED_OFF));
  return (
    Boolean(inField ?? document.querySelector("[aria-modal=true]")) ||
    isTurnedOff ||
    event.altKey ||
    event.ctrlKey ||
    event.metaKey ||
    event.isComposing
  );
}

export function Shortcuts(): ReactNode {
  const router = useRouter();
  const [going, startGoing] = useTransition();
  // Or every page would carry the list.
  const [wasAsked, setAsked] = useState(false);
  const help = useRef<HTMLDivElement>(null);

  useEffect(() => {
    function act(event: KeyboardEvent): void {
      if (isForSomethingElse(event)) return;
      const path = { n: "/entries/new", "/": "/search", r: "/random" }[event.key];
      if (path && path !== location.pathname && path !== "/random") catchTypedAhead();
      if (path) startGoing(() => router.push(path));
      else if (event.key === "?") {
        setAsked(true);
        help.current?.togglePopover();
        moveFocusTo(help.current);
      } else return;
      event.preventDefault();
    }
    addEventListener("keydown", act);
    return () => removeEventListener("keydown", act);
  }, [router]);

  return (
    <div
      ref={help}
      id="shortcuts"
      popover="auto"
      role="dialog"
      aria-label="Keyboard shortcuts"
      className={styles.dialog}
    >
      <LoadingBar shown={going} />
      <p>Keyboard shortcuts</p>
      {wasAsked && <KeyList />}
      {/* Speech input types single letters by accident. */}
      <label className={formStyles.checkbox}>
        <input
          type="checkbox"
          ref={(box) => {
            if (box) box.checked = Boolean(storage()?.getItem(TURNED_OFF));
          }}
          onChange={({ target }) =>
            target.checked ? storage()?.setItem(TURNED_OFF, "yes") : storage()?.removeItem(TURNED_OFF)
          }
        />
        Turn off n and /, and the other letters
      </label>
    </div>
  );
}
