import { useEffect, useRef, useState, useSyncExternalStore, type ReactNode } from "react";
import { MESSAGE_CHARACTERS } from "@/core/input/limits";
import { BLANK } from "@/core/input/result";
import { characterCount } from "@/core/text/plain";
import { Button } from "@/ui/parts/button";
import { Hidden, TextArea } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import type { FormAction, FormState } from "@/ui/parts/form-state";
import { PhotoPicker } from "@/ui/parts/photo-picker";
import styles from "./conversation.module.css";
import { enterSends } from "./enter-sends";
import { unsentMessagesOf } from "./unsent-messages";

interface Props {
  action: FormAction;
  userId: string;
  path: string;
  hidden: Record<string, string>;
  onSend: (content: string, file: File | undefined) => void;
}

export function Composer({ action, userId, path, hidden, onSend }: Props): ReactNode {
  const [file, setFile] = useState<File>();
  const row = useRef<HTMLDivElement>(null);
  const hasScript = useSyncExternalStore(
    () => () => undefined,
    () => true,
    () => false,
  );

  useEffect(() => {
    const area = row.current?.querySelector("textarea");
    if (area) area.value ||= unsentMessagesOf(userId, path).typed;
    const warn = (event: Event): void => {
      if (area?.value.trim()) event.preventDefault();
    };
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [userId, path]);

  function send(): Promise<FormState> {
    const area = row.current?.querySelector("textarea");
    const content = area?.value.trim() ?? "";
    const tooLong =
      characterCount(content) > MESSAGE_CHARACTERS &&
      `should be at most ${MESSAGE_CHARACTERS.toLocaleString("en")} characters`;
    const problem = content || file ? tooLong : BLANK;
    if (problem || !area) return Promise.resolve({ errors: { content: [problem || BLANK] } });
    onSend(content, file);
    area.value = unsentMessagesOf(userId, path).typed = "";
    area.focus();
    setFile(undefined);
    return Promise.resolve({});
  }

  return (
    <Form action={action} send={send} className={styles.composer}>
      {Object.entries(hidden).map(([name, value]) => (
        <Hidden key={name} name={name} value={value} />
      ))}
      {file && (
        <Button type="button" tone="quiet" onClick={() => setFile(undefined)}>
          Remove <bdi>{file.name}</bdi> ×
        </Button>
      )}
      <div ref={row}>
        <PhotoPicker
          label="Add a picture"
          disabled={!hasScript}
          onPick={([picked]) => {
            setFile(picked);
            row.current?.querySelector("textarea")?.focus();
          }}
        />
        <TextArea
          bare
          name="content"
          label="Message"
          placeholder="Write to the circle"
          rows={1}
          dir="auto"
          readOnly={false}
          onKeyDown={enterSends}
          onInput={({ currentTarget }) => (unsentMessagesOf(userId, path).typed = currentTarget.value)}
          onPaste={({ clipboardData }) =>
            !clipboardData.getData("text/plain") && clipboardData.files[0] && setFile(clipboardData.files[0])
          }
        />
        <Submit>Send</Submit>
      </div>
    </Form>
  );
}
