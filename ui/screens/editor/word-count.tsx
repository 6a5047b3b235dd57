import { useEffect, useState, type ReactNode } from "react";
import type { Sitting } from "@/browser/drafts/sitting";
import { wordCount } from "@/core/text/word-count";
import styles from "./entry-editor.module.css";

/** Counting a long text at every key would be felt. */
const COUNT_EVERY_MS = 400;

export function WordCount({ sitting }: { sitting: Sitting }): ReactNode {
  const [count, setCount] = useState(() => wordCount(sitting.state.writing.content));

  useEffect(() => {
    let timer: number | undefined;
    return sitting.subscribe(() => {
      timer ??= window.setTimeout(() => {
        timer = undefined;
        setCount(wordCount(sitting.state.writing.content));
      }, COUNT_EVERY_MS);
    });
  }, [sitting]);

  return (
    <span className={styles.count}>
      {count.toLocaleString("en")} {count === 1 ? "word" : "words"}
    </span>
  );
}
