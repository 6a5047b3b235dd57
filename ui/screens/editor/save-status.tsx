import { unlockAddress } from "@/browser/device/addresses";
import type { SittingState } from "@/browser/drafts/sitting";
import { isBlank } from "@/core/writing/writing";
import { useDevice } from "@/ui/device/context";
import { Link } from "@/ui/navigation";
import { Button } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import type { ReactNode } from "react";
import styles from "./entry-editor.module.css";

const STATUSES = {
  untouched: "",
  saving: "Saving",
  on_device: "On this device",
  saved: "Saved",
  not_saved: "Not saved",
};

/** No live region: it changes every few seconds. A problem is announced by its own alert. */
export function SaveStatus({
  entryId,
  status: own,
}: {
  entryId: string;
  status: SittingState["status"];
}): ReactNode {
  const isUnsent = useDevice()?.state.unsent.some(({ id }) => id === entryId);
  const status = own === "saved" && isUnsent ? "on_device" : own;
  return (
    <span className={styles.status} data-status={status}>
      {STATUSES[status]}
    </span>
  );
}

export function SaveProblem({
  entryId,
  state,
  onUndelete,
}: {
  entryId: string;
  state: SittingState;
  onUndelete: () => void;
}): ReactNode {
  const { problem, onlyInMemory } = state;
  if (!problem) return null;
  const kept = onlyInMemory
    ? "Keep this tab open: the browser cannot store your text."
    : "Your text is kept in this browser.";
  return (
    <Callout tone="problem">
      {problem.kind === "unreachable" && `${problem.message ?? "The server is out of reach."} ${kept}`}
      {problem.kind === "refused" && problem.message.replace(/^./, (first) => first.toUpperCase())}
      {problem.kind === "refused" && problem.isSealed && (
        <>
          {" "}
          {kept} <Link href={unlockAddress(`/entries/${entryId}`)}>Unlock to save it</Link>
        </>
      )}
      {problem.kind === "refused" && isBlank(state.writing) && (
        <>
          , so the last text is kept. To delete the entry,{" "}
          <Link href={`/entries/${entryId}`}>go to its page</Link>.
        </>
      )}
      {problem.kind === "logged_out" && (
        <>
          Your log-in has ended. {kept}{" "}
          <a href="/users/log_in" target="_blank">
            Log in again
          </a>
        </>
      )}
      {problem.kind === "deleted" && (
        <>
          This entry was deleted elsewhere.{" "}
          <Button type="button" onClick={onUndelete}>
            Bring it back
          </Button>
        </>
      )}
    </Callout>
  );
}
