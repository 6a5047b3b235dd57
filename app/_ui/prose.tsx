import type { ReactNode } from "react";
import { renderMarkdown } from "@/domain/text/markdown";
import styles from "./prose.module.css";

export function Prose({ markdown }: { markdown: string }): ReactNode {
  return <div className={styles.prose} dangerouslySetInnerHTML={{ __html: renderMarkdown(markdown) }} />;
}
