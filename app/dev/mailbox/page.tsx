import { NotFound } from "@/app/_guard/access";
import { openPage } from "@/app/_guard/pages";
import { currentRequest } from "@/app/_http/request-context";
import { formatDate } from "@/core/time/dates";
import { wallClockIn } from "@/core/time/zones";
import { listLocalMail, type LocalMail } from "@/domain/mail";
import { EmptyState } from "@/ui/parts/empty-state";
import { Panel } from "@/ui/parts/panel";
import type { ReactNode } from "react";
import { accessWith, WHERE_THE_KEY_IS } from "./access";
import styles from "./page.module.css";

export default openPage("Mailbox", async (scope, { query }) => {
  const access = await accessWith(query.key);
  if (access === "absent") throw new NotFound();
  if (access === "locked") {
    (await currentRequest()).setStatus(403);
    return <Panel title="The mailbox is locked" lead={WHERE_THE_KEY_IS} />;
  }

  const messages = await listLocalMail();
  return (
    <>
      <h1>Mailbox</h1>
      <p className={styles.about}>
        With no mail server set, everyone’s mail is kept here for a week. Keep this page’s address to
        yourself. <a href="">Check again</a>
      </p>
      {messages.map((message, index) => (
        <Message key={index} message={message} timeZone={scope?.timeZone ?? "UTC"} />
      ))}
      {messages.length === 0 && (
        <EmptyState href="/users/register" action="Begin your diary">
          No mail yet. The first comes when you register.
        </EmptyState>
      )}
    </>
  );
});

function Message({ message, timeZone }: { message: LocalMail; timeZone: string }): ReactNode {
  const { date, time } = wallClockIn(timeZone, message.sentAt);
  return (
    <article className={styles.message}>
      <header>
        <h2>{message.subject}</h2>
        <p>
          To <bdi>{message.to}</bdi> · {formatDate(date)}, {time} {timeZone === "UTC" && "UTC"}
        </p>
      </header>
      {message.text
        .trim()
        .split("\n\n")
        .map((paragraph) => (
          <p key={paragraph}>
            {/^https?:\S+$/.test(paragraph) ? <a href={paragraph}>{paragraph}</a> : paragraph}
          </p>
        ))}
    </article>
  );
}
