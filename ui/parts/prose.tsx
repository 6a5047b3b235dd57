import type { ReactNode } from "react";
import styles from "./prose.module.css";

/** `html` must come from `core/markdown/render.ts`. */
export function Prose({ html }: { html: string }): ReactNode {
  return <div className={styles.prose} dangerouslySetInnerHTML={{ __html: html }} />;
}
