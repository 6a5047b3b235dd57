import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NotFound } from "@/app/_guard/access";
import { ownerPage } from "@/app/_guard/pages";
import { PHOTO_IN_TEXT } from "@/core/markdown/photo-links";
import { wordCount } from "@/core/text/word-count";
import { formatDate, formatTime, wallClockIn } from "@/core/time/dates";
import { differencesOf } from "@/core/writing/diff";
import { listVersions } from "@/domain/entries";
import { EmptyState } from "@/ui/parts/empty-state";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import styles from "@/ui/screens/history/history.module.css";
import { restoreVersionAction } from "../../actions";
import { ownedEntry } from "../../owned";

export const metadata: Metadata = { title: "History" };

const CONTEXT = 150;

export default ownerPage(ownedEntry, async (scope, entry, { query: { cursor } }) => {
  const versions = await listVersions(scope, entry.id, { cursor });
  if (versions.kind !== "ok") throw new NotFound();
  const { items, nextCursor } = versions.value;
  const path = `/entries/${entry.id}`;

  return (
    <>
      <PageHeader title="History" parent={{ href: path, label: entry.title || formatDate(entry.date) }} />
      {items.length === 0 ? (
        <EmptyState href={path} action="Back to the entry">
          No earlier versions yet. One is kept for each sitting.
        </EmptyState>
      ) : (
        <p className={styles.legend}>
          Each version is set against the entry as it is now: restoring it <ins>brings this back</ins> and{" "}
          <del>takes this out</del>. What it replaces is kept here too.
        </p>
      )}
      {items.map((version) => {
        const { date, time } = wallClockIn(entry.timeZone, version.savedAt);
        return (
          <section key={version.id} className={styles.version}>
            <Form action={restoreVersionAction} className={styles.heading}>
              <h2>
                {formatDate(date)}, {formatTime(time, scope.hour12)}{" "}
                <small>{wordCount(version.content).toLocaleString("en")} words</small>
              </h2>
              <Hidden name="id" value={entry.id} />
              <Hidden name="versionId" value={version.id} />
              <Submit tone="plain">Restore</Submit>
            </Form>
            {version.title !== entry.title && <Differences now={entry.title} then={version.title} />}
            <Differences now={entry.content} then={version.content} />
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
});

function Differences({ now, then }: { now: string; then: string }): ReactNode {
  const readable = (text: string): string => text.replace(PHOTO_IN_TEXT, "[photo]");
  return (
    <p dir="auto" className={styles.text}>
      {differencesOf(readable(now), readable(then)).map(({ kind, text }, index) => {
        if (kind === "added") return <ins key={index}>{text}</ins>;
        if (kind === "removed") return <del key={index}>{text}</del>;
        return text.length > 3 * CONTEXT
          ? `${text.slice(0, CONTEXT)} […] ${text.slice(-CONTEXT)}`.toWellFormed()
          : text;
      })}
    </p>
  );
}
