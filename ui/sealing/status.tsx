"use client";

import { isShellAddress, unlockAddress } from "@/browser/device/addresses";
import { deviceMark, unsentMarkOf } from "@/browser/device/marks";
import { storage } from "@/browser/drafts/storage";
import { counted } from "@/core/text/plain";
import { useDevice } from "@/ui/device/context";
import { useEffect, useSyncExternalStore, type ReactNode } from "react";
import { Link } from "../navigation";
import { Icon } from "../parts/icon";
import styles from "./sealing.module.css";
import { useUnlockedElsewhere } from "./use-unlocked-elsewhere";

/** What each screen leaves out while it is locked. */
const LEFT_OUT: [path: RegExp, words: string][] = [
  [/^\/search$/, "Sealed entries are not searched."],
  [/^\/(stats|review)$/, "Sealed entries are not counted."],
  [/^\/photos$/, "Sealed photos are left out."],
  [/^\/map$/, "Sealed places are left out."],
  [/^\/tags$/, "The tags of sealed entries are left out."],
  [/^\/tags\//, "Sealed entries are left out, and keep the tag as it is."],
  [/^\/(entries|calendar|on-this-day|trash|read|months|export\/book)$/, "Sealed entries are left out."],
];

/** One line above a screen, for as long as that does not show the whole diary. */
export function SealingStatus({ userId, url }: { userId: string; url: string }): ReactNode {
  const state = useDevice()?.state;
  const isElsewhere = useUnlockedElsewhere(userId, true);
  const hasLeftovers = useSyncExternalStore(
    never,
    () => Boolean(storage()?.getItem(unsentMarkOf(userId))),
    () => false,
  );
  useEffect(() => {
    if (isElsewhere && !deviceMark() && isShellAddress(new URL(location.href)))
      location.replace(unlockAddress(url));
  }, [isElsewhere, url]);

  const words = LEFT_OUT.find(([path]) => path.test(url.split("?")[0] ?? ""))?.[1];
  if (!words) return null;
  if (!state?.sealing.isUnlocked)
    return (
      <p className={styles.line}>
        <Icon name="lock" /> {words}{" "}
        {state?.sealing.waiting
          ? `${counted(state.sealing.waiting, "change")} not sent yet. `
          : hasLeftovers && "Some writing is not sent yet. "}
        <Link href={unlockAddress(url)}>Unlock</Link>
      </p>
    );
  const { progress, isWhole } = state;
  if (isWhole && progress?.what !== "sealed entries") return null;
  return (
    <label className={styles.line}>
      {progress
        ? `Opening your diary: ${progress.done.toLocaleString("en")} of ${progress.total.toLocaleString("en")}`
        : "Opening your diary…"}
      <progress value={progress?.done} max={progress?.total} />
    </label>
  );
}

/** Above a new entry, which its writer might otherwise take for a sealed one. */
export function NotSealedNote({
  journal,
  isUntouched,
}: {
  journal?: string;
  isUntouched: boolean;
}): ReactNode {
  return (
    <p className={styles.line}>
      <Icon name="unlocked" />
      <span>
        This goes to “<bdi>{journal}</bdi>”, which is not sealed.
      </span>
      {/* Hidden and not gone, so that the line under the caret stays where it is. */}
      <Link href={unlockAddress("/entries/new")} className={isUntouched ? undefined : styles.spent}>
        Unlock first
      </Link>
    </p>
  );
}

const never = (): (() => void) => () => undefined;
