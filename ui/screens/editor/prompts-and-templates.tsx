import { useState, type ReactNode } from "react";
import type { Template } from "@/core/diary/template";
import { Button } from "@/ui/parts/button";
import styles from "./entry-editor.module.css";

/** Ways to begin, which a new entry offers until something is written in it. */
export function PromptsAndTemplates({
  templates,
  onBegin,
}: {
  templates: Template[];
  onBegin: (text: string) => void;
}): ReactNode {
  const [turn, setTurn] = useState<number>();

  async function offerPrompt(): Promise<void> {
    const { PROMPTS } = await import("./prompts");
    const next =
      turn === undefined ? Math.floor(Math.random() * PROMPTS.length) : (turn + 1) % PROMPTS.length;
    setTurn(next);
    onBegin(`> ${PROMPTS[next] ?? ""}\n\n`);
  }

  return (
    <div role="group" aria-label="Ways to begin" className={styles.starters}>
      <Button type="button" tone="quiet" onClick={() => void offerPrompt().catch(() => undefined)}>
        {turn === undefined ? "Give me a prompt" : "Another prompt"}
      </Button>
      {templates.map(({ id, name, content }) => (
        <Button key={id} type="button" tone="quiet" onClick={() => onBegin(content)}>
          <bdi>{name}</bdi>
        </Button>
      ))}
    </div>
  );
}
