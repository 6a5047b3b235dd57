import { useState, type ReactNode } from "react";
import { callApi } from "@/browser/api/call-api";
import type { Message } from "@/core/circles/message";
import { formatTime, type ZoneRules } from "@/core/time/dates";
import { Link } from "@/ui/navigation";
import { Button } from "@/ui/parts/button";
import { Icon } from "@/ui/parts/icon";
import { enterSends } from "./enter-sends";
import styles from "./conversation.module.css";

export interface Reader {
  userId: string;
  zoneRules: ZoneRules;
  hour12: boolean;
  isOwner: boolean;
}

interface Props {
  message: Message;
  time: string;
  reader: Reader;
  /** The message's own, in the API. */
  path: string;
  onChanged: () => Promise<void>;
}

export function MessageItem({ message, time, reader, path, onChanged }: Props): ReactNode {
  const { author, content, picture, version, createdAt } = message;
  const [mode, setMode] = useState<"shown" | "options" | "editing" | "deleting">("shown");
  const [outcome, setOutcome] = useState<{ problem?: string; entryId?: string }>({});
  const isOwn = author.id === reader.userId;

  async function call(method: string, suffix = "", data?: object): Promise<void> {
    if (suffix) setMode("shown");
    const { value, problem, fields } = await callApi<{ id?: string }>(
      reader.userId,
      method,
      path + suffix,
      data,
    );
    setOutcome({
      problem: fields?.content ? `Message ${fields.content.join()}` : problem,
      entryId: suffix ? value?.id : undefined,
    });
    if (problem) return;
    await onChanged();
    setMode("shown");
  }
  const button = (label: string, onClick: () => void): ReactNode => (
    <Button
      key={label}
      type="button"
      tone="quiet"
      autoFocus={label === "Cancel" && mode === "deleting"}
      onClick={onClick}
    >
      {label}
    </Button>
  );

  return (
    <article className={styles.message} data-own={isOwn || undefined}>
      <header>
        <bdi>{author.name}</bdi> <time dateTime={createdAt}>{formatTime(time, reader.hour12)}</time>
        {version > 1 && " edited"}
        {(isOwn || reader.isOwner) && (
          <Button
            tone="quiet"
            aria-label="Options"
            aria-expanded={mode !== "shown"}
            onClick={() => setMode(mode === "shown" ? "options" : "shown")}
          >
            <Icon name="dots" />
          </Button>
        )}
      </header>
      {picture && (
        <a href={picture.url} target="_blank">
          <img
            src={`${picture.url}?size=thumbnail`}
            width={picture.width}
            height={picture.height}
            alt={`Picture from ${author.name}`}
            loading="lazy"
          />
        </a>
      )}
      {mode === "editing" ? (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            void call("PATCH", "", Object.fromEntries(new FormData(event.currentTarget)));
          }}
        >
          <textarea
            name="content"
            aria-label="New wording"
            defaultValue={content}
            dir="auto"
            autoFocus
            onFocus={({ target }) => (target.selectionStart = target.value.length)}
            onKeyDown={(event) => (event.key === "Escape" ? setMode("shown") : enterSends(event))}
          />
          <Button tone="quiet">Save</Button>
          {button("Cancel", () => setMode("shown"))}
        </form>
      ) : (
        content && <p dir="auto">{content}</p>
      )}
      <div className={styles.options}>
        {mode === "options" && [
          isOwn && button("Edit", () => setMode("editing")),
          isOwn && button("Keep in my diary", () => void call("POST", "/keep")),
          button("Delete", () => setMode("deleting")),
        ]}
        {mode === "deleting" && [
          button("Delete for everyone", () => void call("DELETE")),
          button("Cancel", () => setMode("shown")),
        ]}
      </div>
      {outcome.entryId && (
        <small role="status">
          Kept. <Link href={`/entries/${outcome.entryId}`}>Open the entry</Link>
        </small>
      )}
      {outcome.problem && (
        <div role="alert" className={styles.problem}>
          {outcome.problem}
        </div>
      )}
    </article>
  );
}
