import { SEALING_PATH } from "@/browser/device/addresses";
import { BLANK } from "@/core/input/result";
import type { WhyLocked } from "@/core/sealing/keys";
import type { Device } from "@/ui/device/context";
import { useRef, useState, type ReactNode } from "react";
import { Link } from "../navigation";
import { Button } from "../parts/button";
import { Callout } from "../parts/callout";
import { Checkbox, Field } from "../parts/fields";
import { Submit } from "../parts/form";
import type { FormState } from "../parts/form-state";
import { PASSKEY_FAILURES } from "./controls";
import { LocalForm } from "./local-form";
import styles from "./sealing.module.css";

const REFUSALS: Record<WhyLocked, FormState> = {
  wrong: { errors: { secret: ["is not the right one"] } },
  mistyped: { errors: { secret: ["has a slip in it. Compare it letter by letter"] } },
  noMemory: {
    message:
      "This device has too little free memory to check a passphrase, so yours may well be right. Close other tabs, or use the recovery key.",
  },
  damaged: { message: "The server’s copy of your key is damaged. The recovery key still works." },
};

/** Once it has worked, the shell draws the page anew. */
export function UnlockForm({
  device: { sealing, state },
  isInSettings,
}: {
  device: Device;
  isInSettings?: boolean;
}): ReactNode {
  const [byRecovery, setByRecovery] = useState(false);
  const [stays, setStays] = useState(false);
  const [problem, setProblem] = useState<string>();
  const { passkeys = [] } = state.sealing.keyring ?? {};
  const tried = useRef(0);

  async function unlock({ secret = "" }: Record<string, string>): Promise<FormState> {
    setProblem(undefined);
    if (!secret) return { errors: { secret: [BLANK] } };
    const why = await sealing.unlock(secret, stays);
    return why ? REFUSALS[why] : {};
  }

  async function tryPasskey(): Promise<void> {
    const here = passkeys.filter(({ host }) => host === location.hostname).reverse();
    const passkey = here[tried.current++ % here.length] ?? passkeys[0];
    const why = passkey && (await sealing.unlockByPasskey(passkey, stays));
    const cause =
      why && why in PASSKEY_FAILURES
        ? PASSKEY_FAILURES[why as keyof typeof PASSKEY_FAILURES]
        : "That passkey does not open it.";
    if (why)
      setProblem(
        `${cause} ${here.length > 1 ? "Press again for your next one, or use" : "Use"} your passphrase.`,
      );
  }

  return (
    <LocalForm key={String(byRecovery)} act={unlock}>
      {problem && <Callout tone="problem">{problem}</Callout>}
      {byRecovery ? (
        <Field
          name="secret"
          label="Recovery key"
          hint="It begins with AGE-SECRET-KEY. Once unlocked, you can choose a new passphrase in Settings, under Sealing."
          autoComplete="off"
          spellCheck={false}
          autoFocus
        />
      ) : (
        <Field name="secret" label="Passphrase" type="password" autoComplete="off" autoFocus />
      )}
      <div>
        <Checkbox name="stays" label="Stay unlocked here" checked={stays} onChange={setStays} />
        <p className={styles.small}>
          Until you press Lock, anyone who can use this device or read its disk can then read your sealed
          journals.
        </p>
      </div>
      <Submit>Unlock</Submit>
      <div className={styles.choices}>
        {passkeys.length > 0 && (
          <Button type="button" onClick={() => void tryPasskey()}>
            Use a passkey
          </Button>
        )}
        <Button type="button" tone="quiet" onClick={() => setByRecovery(!byRecovery)}>
          {byRecovery ? "Use the passphrase" : "Use the recovery key"}
        </Button>
        {byRecovery && !isInSettings && <Link href={`${SEALING_PATH}#lost`}>Lost both?</Link>}
      </div>
    </LocalForm>
  );
}
