import { useDevice, type Device } from "@/ui/device/context";
import { useState, type ReactNode } from "react";
import { Button, ButtonLink } from "../parts/button";
import { Callout } from "../parts/callout";
import { Submit } from "../parts/form";
import { stateOfAnswer, type FormState } from "../parts/form-state";
import { PageHeader } from "../parts/page-header";
import { Section } from "../parts/section";
import { LocalForm } from "./local-form";
import { Passkeys } from "./passkeys";
import { PassphraseFields, problemsOf } from "./passphrase-fields";
import styles from "./sealing.module.css";
import { SetUp } from "./set-up";
import { UnlockForm } from "./unlock";

/** `to` is where its user was going when they were sent to set up. */
export function SealingSettings({ to }: { to: string | undefined }): ReactNode {
  const device = useDevice();
  const [wasSetUp] = useState(Boolean(device?.state.sealing.keyring));
  const [isOurs, setOurs] = useState<boolean>();
  if (!device) return null;
  const { keyring, isUnlocked } = device.state.sealing;
  const isSettingUp = !keyring || (!wasSetUp && isOurs === undefined);
  return (
    <>
      <PageHeader
        title="Sealing"
        parent={{ href: "/users/settings", label: "Settings" }}
        lead="A sealed journal is encrypted in your browser. Nobody who runs the server, or finds a backup, can read it."
      />
      {isSettingUp ? (
        <SetUp device={device} onEnd={setOurs} />
      ) : isUnlocked ? (
        <>
          <div className={styles.words}>
            <Callout tone="news">
              Sealing is ready.{!to && " Each journal is sealed from its own page."}
            </Callout>
            <ButtonLink href={to ?? "/journals"} tone={wasSetUp ? "plain" : "primary"}>
              {to
                ? to.startsWith("/journals/")
                  ? "Go on to seal the journal"
                  : "Go on"
                : "Choose a journal"}
            </ButtonLink>
          </div>
          {!isOurs && <NewPassphrase device={device} />}
          <Passkeys device={device} keyring={keyring} />
        </>
      ) : (
        <>
          {isOurs === false && (
            <Callout tone="problem">
              Another device set up sealing first. Its passphrase and recovery key count, and the ones you
              have just made do not. Unlock with those.
            </Callout>
          )}
          <Section title="Locked" about="Unlock to change your passphrase, or to add a passkey.">
            <UnlockForm device={device} isInSettings />
          </Section>
          <LostBoth device={device} />
        </>
      )}
    </>
  );
}

function NewPassphrase({ device }: { device: Device }): ReactNode {
  const [changes, setChanges] = useState(0);
  async function change(fields: Record<string, string>): Promise<FormState> {
    const errors = problemsOf(fields);
    if (errors) return { errors };
    const answer = await device.sealing.changePassphrase(fields.passphrase ?? "");
    if (answer.value) setChanges(changes + 1);
    return stateOfAnswer(answer);
  }
  return (
    <Section
      title="A new passphrase"
      about="Your entries and your recovery key stay as they are. The old one still opens older backups."
    >
      <LocalForm key={changes} act={change}>
        {changes > 0 && <Callout tone="news">Your passphrase has been changed.</Callout>}
        <PassphraseFields isNew />
        <Submit tone="plain">Change passphrase</Submit>
      </LocalForm>
    </Section>
  );
}

function LostBoth({ device }: { device: Device }): ReactNode {
  const [problem, setProblem] = useState<string>();
  async function beginAgain(): Promise<void> {
    if (!confirm("Give up this passphrase and recovery key, and set up anew?")) return;
    const answer = await device.sealing.giveUpKeys();
    if (answer.value) location.reload();
    setProblem(answer.problem);
  }
  return (
    <Section
      id="lost"
      title="Lost both?"
      about="Then nobody can open what is sealed. To begin again with new keys, first delete your sealed journals."
    >
      <div className={styles.words}>
        {problem && <Callout tone="problem">{problem}</Callout>}
        <Button onClick={() => void beginAgain()}>Begin again</Button>
      </div>
    </Section>
  );
}
