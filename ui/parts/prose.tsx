"use client";

import { useMemo, type ReactNode } from "react";
import { unpackText, type PackedText } from "./packed-text";
import styles from "./prose.module.css";

/** `html` must come from `core/markdown/render.ts`. */
export function Prose({ html }: { html: PackedText }): ReactNode {
  const markup = useMemo(() => ({ __html: unpackText(html) }), [html]);
  return <div className={styles.prose} dangerouslySetInnerHTML={markup} />;
}
