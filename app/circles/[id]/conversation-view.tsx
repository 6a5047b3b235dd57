"use client";

import { useEffect, useRef, useState, useSyncExternalStore, type ReactNode } from "react";
import { callApi } from "@/browser/api/call-api";
import { onCircleEvent, onLiveEvent } from "@/browser/live/connection";
import { formatDate, wallClockBy } from "@/core/time/dates";
import { Button, ButtonLink } from "@/ui/parts/button";
import type { FormAction } from "@/ui/parts/form-state";
import { Composer } from "./composer";
import { Conversation, type MessagePage } from "./conversation";
import { MessageItem, type Reader } from "./message-item";
import { unsentMessagesOf, type Outgoing, type UnsentMessages } from "./unsent-messages";
import styles from "./conversation.module.css";

interface Props {
  circleId: string;
  drawn: MessagePage;
  reader: Reader;
  action: FormAction;
  /** For the message that a form with no JavaScript posts. */
  nextId: string;
}

const NOTHING: Outgoing[] = [];

export function ConversationView({ circleId, drawn, reader, action, nextId }: Props): ReactNode {
  const { userId, zoneRules } = reader;
  const path = `/circles/${circleId}/messages`;
  const [conversation] = useState(() => new Conversation(userId, path, drawn));
  const { messages, nextCursor } = useSyncExternalStore(
    conversation.subscribe,
    () => conversation.state,
    () => drawn,
  );
  const outbox = (): UnsentMessages => unsentMessagesOf(userId, path);
  const outgoing = useSyncExternalStore(
    (notify) => outbox().subscribe(notify),
    () => outbox().state,
    () => NOTHING,
  );
  const [log, older] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];

  useEffect(() => {
    unsentMessagesOf(userId, path).onPosted = () => conversation.catchUp();
    // Something may have come since the page was drawn, and Back shows it as it was.
    void conversation.catchUp();
    const stops = [
      onCircleEvent((event) => event.circleId === circleId && conversation.hear(event)),
      onLiveEvent(({ type }) => (type === "sync" || type === "membership") && void conversation.catchUp()),
    ];
    return () => stops.forEach((stop) => stop());
  }, [conversation, circleId, userId, path]);

  useEffect(() => {
    if (!older.current) return;
    const watcher = new IntersectionObserver(
      (seen) => seen.at(-1)?.isIntersecting && void conversation.loadOlder(),
      { root: log.current, rootMargin: "300px" },
    );
    watcher.observe(older.current);
    return () => watcher.disconnect();
  }, [conversation, nextCursor, log, older]);

  const newest = messages.find(({ author }) => author.id !== userId)?.id;
  useEffect(() => {
    const markRead = (): void =>
      void (newest && !document.hidden && callApi(userId, "POST", `/circles/${circleId}/read`));
    markRead();
    addEventListener("visibilitychange", markRead);
    return () => removeEventListener("visibilitychange", markRead);
  }, [newest, userId, circleId]);

  const inOrder = messages
    .toReversed()
    .map((message) => ({ message, ...wallClockBy(zoneRules, new Date(message.createdAt)) }));
  const waiting = outgoing.filter(({ id }) => !messages.some((message) => message.id === id));
  return (
    <>
      <div ref={log} role="log" aria-label="Conversation" tabIndex={0} className={styles.log}>
        <div>
          {nextCursor && (
            <div ref={older} className={styles.older}>
              <ButtonLink
                href={`/circles/${circleId}?cursor=${nextCursor}`}
                tone="quiet"
                onClick={(event) => (event.preventDefault(), void conversation.loadOlder())}
              >
                Older messages
              </ButtonLink>
            </div>
          )}
          {messages.length + waiting.length === 0 && (
            <p className={styles.empty}>Nothing has been said yet.</p>
          )}
          <ol>
            {inOrder.flatMap(({ message, date, time }, index) => [
              date !== inOrder[index - 1]?.date && (
                <li key={date} className={styles.day}>
                  <h2>{formatDate(date)}</h2>
                </li>
              ),
              <li key={message.id}>
                {" "}
                <MessageItem
                  message={message}
                  time={time}
                  reader={reader}
                  path={`${path}/${message.id}`}
                  onChanged={() => conversation.catchUp()}
                />
              </li>,
            ])}
            {waiting.map(({ id, content, file, problem }) => (
              <li key={id} className={styles.message} data-own>
                <p dir="auto">{content || file?.name}</p>
                {problem ? (
                  <div role="alert" className={styles.problem}>
                    Not sent. {problem}
                    <Button tone="quiet" onClick={() => outbox().send(id)}>
                      Retry
                    </Button>
                    <Button tone="quiet" onClick={() => outbox().discard(id)}>
                      Discard
                    </Button>
                  </div>
                ) : (
                  <small>Sending…</small>
                )}
              </li>
            ))}
          </ol>
        </div>
      </div>
      <Composer
        userId={userId}
        path={path}
        action={action}
        hidden={{ id: circleId, messageId: nextId }}
        onSend={(content, file) => {
          outbox().add(content, file);
          log.current?.scrollTo({ top: 0 });
        }}
      />
    </>
  );
}
