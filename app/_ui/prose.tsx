import type { ReactNode } from "react";
import { renderMarkdown } from "@/domain/text/markdown";
import { photoIdsIn, type Photo } from "@/domain/text/photo-links";
import styles from "./prose.module.css";

/** Photos that the text does not show come after it. */
export function Prose({ markdown, photos }: { markdown: string; photos: Photo[] }): ReactNode {
  const inText = photoIdsIn(markdown);
  const others = photos.filter(({ id }) => !inText.includes(id)).map(({ url }) => `![](${url})`);
  const html = renderMarkdown(markdown, photos) + renderMarkdown(others.join("\n\n"), photos);
  return <div className={styles.prose} dangerouslySetInnerHTML={{ __html: html }} />;
}
