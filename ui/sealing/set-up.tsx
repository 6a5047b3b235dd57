import type { Device } from "@/ui/device/context";
import { useState, type ReactNode } from "react";
import { Button, DownloadLink } from "../parts/button";
import { Callout } from "../parts/callout";
import { Field } from "../parts/fields";
import { Submit } from "../parts/form";
import { stateOfRefusal, type FormState } from "../parts/form-state";
import { Section } from "../parts/section";
import { LocalForm } from "./local-form";
import { PassphraseFields, problemsOf } from "./passphrase-fields";
import styles from "./sealing.module.css";

export function SetUp({
  device: { sealing },
  onEnd,
}: {
  device: Device;
  onEnd: (isOurs: boolean) => void;
}): ReactNode {
  const [recoveryKey, setRecoveryKey] = useState<string>();

  async function begin(fields: Record<string, string>): Promise<FormState> {
    const errors = problemsOf(fields);
    if (errors) return { errors };
    const made = await sealing.begin(fields.passphrase ?? "").catch(() => undefined);
    setRecoveryKey(made);
    return made
      ? {}
      : { message: "This device has too little free memory. Close other tabs, and try again." };
  }

  async function finish({ typed = "" }: Record<string, string>): Promise<FormState> {
    if (typed.replace(/\s+/g, "").toUpperCase() !== recoveryKey)
      return { errors: { typed: ["is not the one above"] } };
    const answer = await sealing.finish();
    if (!answer.value && !answer.current) return stateOfRefusal(answer);
    onEnd(Boolean(answer.value));
    return {};
  }

  if (!recoveryKey)
    return (
      <Section
        title="Choose a passphrase"
        about="You type it to unlock, on each device. It never leaves your browser, so a password reset cannot replace it."
      >
        <LocalForm act={begin}>
          <PassphraseFields />
          <Submit>Set up sealing</Submit>
        </LocalForm>
      </Section>
    );
  return (
    <Section
      title="Keep your recovery key"
      about="It opens everything if you forget the passphrase. Put it on paper or in a password manager, away from this server."
    >
      <LocalForm key="finish" act={finish}>
        <p className={styles.key}>{recoveryKey}</p>
        <div className={styles.choices}>
          <DownloadLink href={`data:text/plain,${recoveryKey}%0A`} download="commonplace-recovery-key.txt">
            Download
          </DownloadLink>
          <Button type="button" onClick={() => print()}>
            Print
          </Button>
        </div>
        <Callout tone="aside">
          If you lose both the passphrase and this key, nobody can help: not whoever runs this server, and not
          its makers.
        </Callout>
        <Field
          name="typed"
          label="Recovery key"
          hint="Type or paste it back from where you have put it."
          autoComplete="off"
          spellCheck={false}
          autoFocus
        />
        <Submit>Finish</Submit>
      </LocalForm>
    </Section>
  );
}
