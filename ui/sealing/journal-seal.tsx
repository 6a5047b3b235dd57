"use client";

import { UNLOCK_PATH, unlockAddress } from "@/browser/device/addresses";
import type { Journal } from "@/core/diary/journal";
import { counted } from "@/core/text/plain";
import { useDevice } from "@/ui/device/context";
import { useCallback, useEffect, useState, type ReactNode, type SubmitEvent } from "react";
import { Link } from "../navigation";
import { Button, ButtonLink } from "../parts/button";
import { Callout } from "../parts/callout";
import dialogStyles from "../parts/dialog.module.css";
import formStyles from "../parts/form.module.css";
import { Section } from "../parts/section";
import styles from "./sealing.module.css";
import { WorkProgress } from "./work-progress";

/** The journal whose sealing was asked for before unlocking. Not in the address, where any link could put it. */
const ASKED = "journal-to-seal";
const OLD_COPIES = "Backups made earlier still hold its text, and the server’s disk may for some time.";

export function JournalSeal({ journal, plainLeft }: { journal: Journal; plainLeft: number }): ReactNode {
  return (
    <Section
      title="Sealing"
      about="A sealed journal is encrypted in your browser. Nobody who runs the server, or finds a backup, can read it."
    >
      <div className={styles.words}>
        {journal.seal ? (
          <Sealed id={journal.id} plainLeft={plainLeft} />
        ) : (
          <Offer journal={journal} plainLeft={plainLeft} />
        )}
      </div>
    </Section>
  );
}

function Offer({
  journal: { id, name, isDefault },
  plainLeft,
}: {
  journal: Journal;
  plainLeft: number;
}): ReactNode {
  const device = useDevice();
  const sealing = device?.state.sealing.isUnlocked ? device.sealing : undefined;
  const [problem, setProblem] = useState<string>();
  const seal = useCallback(async () => {
    const answer = await sealing?.sealJournal(id);
    setProblem(answer?.problem);
  }, [sealing, id]);
  useEffect(() => {
    const isAsked = sessionStorage.getItem(ASKED) === id;
    sessionStorage.removeItem(ASKED);
    if (isAsked) queueMicrotask(() => void seal());
  }, [id, seal]);

  function begin(event: SubmitEvent): void {
    document.getElementById("seal")?.hidePopover();
    if (sealing) {
      event.preventDefault();
      void seal();
    } else sessionStorage.setItem(ASKED, id);
  }

  return (
    <>
      {problem && <Callout tone="problem">Nothing was changed. {problem}</Callout>}
      <Button popoverTarget="seal">Seal this journal</Button>
      <div
        id="seal"
        popover="auto"
        role="dialog"
        aria-labelledby="seal-question"
        className={`${dialogStyles.dialog} ${styles.warning}`}
      >
        <form action={UNLOCK_PATH} className={formStyles.form} onSubmit={begin}>
          <input type="hidden" name="to" value={`/journals/${id}`} />
          <p id="seal-question">
            Seal “<bdi>{name}</bdi>”?
          </p>
          <ul>
            <li>
              It will open only with your passphrase or recovery key. If you lose both, nobody can help.
            </li>
            {plainLeft > 0 && <li>{OLD_COPIES}</li>}
            <li>The server still sees its name, and when and roughly how much you write.</li>
            {isDefault && (
              <li>What you write while it is locked goes to another journal, which is not sealed.</li>
            )}
          </ul>
          <div className={dialogStyles.answers}>
            <Button type="button" popoverTarget="seal" popoverTargetAction="hide">
              Cancel
            </Button>
            <Button tone="primary">Seal</Button>
          </div>
        </form>
      </div>
    </>
  );
}

function Sealed({ id, plainLeft }: { id: string; plainLeft: number }): ReactNode {
  const device = useDevice();
  const { isUnlocked, work, unsealable = {} } = device?.state.sealing ?? {};
  const isBusy = work?.what === "sealing" || (isUnlocked && !device?.state.isWhole);
  if (isBusy)
    return (
      <WorkProgress>
        {work?.total
          ? `Sealing: ${work.done.toLocaleString("en")} of ${work.total.toLocaleString("en")}.`
          : "Sealing…"}{" "}
        If you leave, it goes on when you next unlock.
      </WorkProgress>
    );
  if (plainLeft === 0)
    return (
      <>
        <Callout tone="news">This journal is sealed.</Callout>
        <p className={styles.small}>If it had entries before: {OLD_COPIES.replace("B", "b")}</p>
        <ButtonLink href={`/entries/new?journal=${id}`}>Write in it</ButtonLink>
      </>
    );
  return (
    <>
      <p>{counted(plainLeft, "entry", "entries")} still to be sealed.</p>
      {Object.entries(unsealable).map(([entryId, reason]) => (
        <Callout key={entryId} tone="problem">
          <Link href={`/entries/${entryId}`}>This entry</Link> could not be sealed. {reason}
        </Callout>
      ))}
      {device && isUnlocked ? (
        <Button onClick={() => void device.sealing.trySealingAgain()}>Go on</Button>
      ) : (
        <ButtonLink href={unlockAddress(`/journals/${id}`)}>Unlock to go on</ButtonLink>
      )}
    </>
  );
}
