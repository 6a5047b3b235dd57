"use client";

import { loadKeeper } from "@/browser/device/keeper";
import type { Contact, DeviceState } from "@/browser/device/state";
import type { User } from "@/core/diary/user";
import { useState, useSyncExternalStore, type ReactNode } from "react";
import { Link } from "../navigation";
import { Button } from "../parts/button";
import { Callout } from "../parts/callout";
import progressStyles from "../parts/upload-progress.module.css";
import { EvictionNote } from "./eviction-note";

const FAILURES: Partial<Record<Contact | "taken", string>> = {
  full: "This device has no room for the whole diary. Make some, and try again. The server goes on showing it meanwhile.",
  logged_out: "Your log-in has ended. Log in again, and it goes on where it stopped.",
  taken:
    "This browser holds another account’s diary, which the server has lost. Use another browser for yours.",
};
const CUT_SHORT = "That did not finish. Try again, and it goes on where it stopped.";

const LACKS = {
  script: "Keeping the diary on a device needs JavaScript.",
  https:
    "Keeping the diary on a device needs HTTPS, or localhost, and so does sealing. This page came over plain HTTP.",
  browser: "This browser cannot keep the diary. In a private window, most cannot.",
};

export function OptIn({ user }: { user: User }): ReactNode {
  const lack = useSyncExternalStore(
    () => () => undefined,
    whatIsLacking,
    () => "script" as const,
  );
  const [stage, setStage] = useState<Contact | "taken">();
  const [progress, setProgress] = useState<DeviceState["progress"]>();

  async function keep(): Promise<void> {
    setStage("pending");
    // Firefox asks the user, who need not answer.
    navigator.storage.persist().catch(() => undefined);
    const outcome = loadKeeper().then((keeper) =>
      keeper.keepDiary(user, (state) => setProgress(state.progress)),
    );
    setStage(await outcome.catch(() => "unreachable" as const));
  }

  if (lack) return <Callout tone="aside">{LACKS[lack]}</Callout>;
  if (stage === "synced")
    return (
      <>
        <Callout tone="news">
          Your diary is on this device. <Link href="/entries">Open it</Link>
        </Callout>
        <EvictionNote />
      </>
    );
  if (stage === "pending")
    return (
      <label className={progressStyles.progress}>
        {progress
          ? `Fetching ${progress.what}: ${progress.done.toLocaleString("en")} of ${progress.total.toLocaleString("en")}`
          : "Fetching your diary…"}
        <progress value={progress?.done} max={progress?.total} />
      </label>
    );
  return (
    <>
      {stage && <Callout tone="problem">{FAILURES[stage] ?? CUT_SHORT}</Callout>}
      <Button tone="primary" onClick={() => void keep()}>
        Keep my diary on this device
      </Button>
    </>
  );
}

function whatIsLacking(): keyof typeof LACKS | undefined {
  if (!isSecureContext) return "https";
  return "serviceWorker" in navigator && "locks" in navigator && "indexedDB" in window
    ? undefined
    : "browser";
}
