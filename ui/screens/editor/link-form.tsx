import { useState, type KeyboardEvent, type ReactNode } from "react";
import type { MarkdownEditor } from "@/browser/editor/markdown-editor";
import { Button } from "@/ui/parts/button";
import { isComposing } from "@/ui/parts/input-method";
import styles from "./entry-editor.module.css";

/** No `form`, since it stands inside the entry's. */
export function LinkForm({ editor, onClose }: { editor: MarkdownEditor; onClose: () => void }): ReactNode {
  const [link] = useState(() => editor.link());
  const [typed, setTyped] = useState(link.address ?? "");
  const [words, setWords] = useState("");
  const [isRefused, setRefused] = useState(false);

  function close(): void {
    onClose();
    editor.focus();
  }
  function apply(): void {
    const address = addressOf(typed.trim());
    if (!address) {
      setRefused(true);
      return;
    }
    editor.setLink(address, words.trim() || typed.trim());
    onClose();
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (
      isComposing(event) ||
      !(event.key === "Escape" || (event.key === "Enter" && event.target instanceof HTMLInputElement))
    )
      return;
    event.preventDefault();
    (event.key === "Enter" ? apply : close)();
  }

  return (
    <div role="group" aria-label="Edit the link" className={styles.row} data-own-keys onKeyDown={onKeyDown}>
      <input
        aria-label="Address"
        placeholder="Web address"
        inputMode="url"
        autoCapitalize="off"
        autoFocus
        aria-invalid={isRefused}
        value={typed}
        onFocus={({ target }) => target.select()}
        onChange={({ target }) => setTyped(target.value)}
      />
      {!link.hasWords && (
        <input
          aria-label="Words to show"
          placeholder="Words to show"
          dir="auto"
          value={words}
          onChange={({ target }) => setWords(target.value)}
        />
      )}
      <Button type="button" onClick={apply}>
        Apply
      </Button>
      {link.address !== undefined && (
        <Button
          type="button"
          tone="quiet"
          onClick={() => {
            editor.setLink(undefined);
            onClose();
          }}
        >
          Unlink
        </Button>
      )}
      <Button type="button" tone="quiet" onClick={close}>
        Cancel
      </Button>
      <p role={isRefused ? "alert" : undefined}>
        {isRefused
          ? "Give a web address, like example.com, or an email address."
          : "To link to another entry, type [[ in the text."}
      </p>
    </div>
  );
}

/** People leave the scheme out. */
function addressOf(typed: string): string | undefined {
  if (/^(https?:\/\/|mailto:|tel:|\/(?!\/))./i.test(typed)) return typed;
  if (/^[^\s@/:]+@[^\s@/]+\.\S+$/.test(typed)) return `mailto:${typed}`;
  return /^[^\s:/]+\.[^\s.]/.test(typed) ? `https://${typed}` : undefined;
}
