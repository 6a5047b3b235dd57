import { formatDate, formatTime } from "@/core/time/dates";
import { wallClockIn } from "@/core/time/zones";
import type { Difference } from "@/core/writing/diff";
import { Callout } from "@/ui/parts/callout";
import { EmptyState } from "@/ui/parts/empty-state";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import styles from "./history.module.css";
import type { HistoryData } from "./load";

export type HistoryAction = "restore";

export function View({
  data: { entry, cursor, items, nextCursor },
  user,
  actions,
}: ViewProps<HistoryData, HistoryAction>): ReactNode {
  const path = `/entries/${entry.id}`;
  return (
    <>
      <PageHeader title="History" parent={{ href: path, label: entry.title || formatDate(entry.date) }} />
      {items.length === 0 ? (
        <EmptyState href={path} action="Back to the entry">
          No earlier versions yet. One is kept each time that you come back and change the entry.
        </EmptyState>
      ) : (
        <p className={styles.legend}>
          Each version is set against the entry as it is now: restoring it <ins>brings this back</ins> and{" "}
          <del>takes this out</del>. What it replaces is kept here too.
        </p>
      )}
      {items.map((version) => {
        const { date, time } = wallClockIn(entry.timeZone, version.savedAt);
        if (version.isUnreadable)
          return (
            <Callout key={version.id} tone="problem">
              The sealed version of {formatDate(date)}, {formatTime(time, user.hour12)} is unreadable.
            </Callout>
          );
        return (
          <section key={version.id} className={styles.version}>
            <Form action={actions.restore} className={styles.heading}>
              <h2>
                {formatDate(date)}, {formatTime(time, user.hour12)}{" "}
                <small>{version.wordCount.toLocaleString("en")} words</small>
              </h2>
              <Hidden name="id" value={entry.id} />
              <Hidden name="versionId" value={version.id} />
              <Submit tone="plain">Restore</Submit>
            </Form>
            {version.title && <Differences parts={version.title} />}
            <Differences parts={version.content} />
          </section>
        );
      })}
      <Pager
        path={`${path}/history`}
        query={{ cursor }}
        nextCursor={nextCursor}
        first="Latest versions"
        next="Older versions"
      />
    </>
  );
}

function Differences({ parts }: { parts: Difference[] }): ReactNode {
  return (
    <p dir="auto" className={styles.text}>
      {parts.map(({ kind, text }, index) => {
        if (kind === "added") return <ins key={index}>{text}</ins>;
        if (kind === "removed") return <del key={index}>{text}</del>;
        return text;
      })}
    </p>
  );
}
