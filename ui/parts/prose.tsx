import type { ReactNode } from "react";
import { photoIdsIn, type Photo } from "@/core/markdown/photo-links";
import { renderMarkdown } from "@/core/markdown/render";
import styles from "./prose.module.css";

/** Photos that the text does not show come after it. */
export function Prose({ markdown, photos }: { markdown: string; photos: Photo[] }): ReactNode {
  const inText = photoIdsIn(markdown);
  const others = photos.filter(({ id }) => !inText.includes(id)).map(({ url }) => `![](${url})`);
  const html = renderMarkdown(markdown, photos) + renderMarkdown(others.join("\n\n"), photos);
  return <div className={styles.prose} dangerouslySetInnerHTML={{ __html: html }} />;
}
