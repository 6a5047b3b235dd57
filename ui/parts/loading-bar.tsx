import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import styles from "./loading-bar.module.css";

/** The browser shows nothing while the router or a form waits for the server, so on a slow network a click would seem lost. */
export function LoadingBar({ shown }: { shown: boolean }): ReactNode {
  return shown && createPortal(<div data-loading className={styles.progress} />, document.body);
}
