import { callServer } from "@/browser/api/call-api";
import { identityOf, type LogInPasskey } from "@/core/sealing/passkey-identity";
import type { Keyring } from "@/core/sealing/records";
import { formatDate } from "@/core/time/dates";
import type { Device } from "@/ui/device/context";
import { useEffect, useState, type ReactNode } from "react";
import { Submit } from "../parts/form";
import { stateOfAnswer, type FormState } from "../parts/form-state";
import rows from "../parts/rows.module.css";
import { Section } from "../parts/section";
import { PASSKEY_FAILURES } from "./controls";
import { LocalForm } from "./local-form";
import styles from "./sealing.module.css";

export function Passkeys({
  device: { sealing, state },
  keyring,
}: {
  device: Device;
  keyring: Keyring;
}): ReactNode {
  const { userId } = state.user;
  /** The names of those that log in, by identity. */
  const [names, setNames] = useState(new Map<string, string>());
  useEffect(() => {
    void callServer<{ passkeys: LogInPasskey[] }>(userId, "GET", "/passkeys").then(({ value }) => {
      const here = value?.passkeys.filter(({ host }) => host === location.hostname) ?? [];
      setNames(new Map(here.map((passkey) => [identityOf(passkey), passkey.name])));
    });
  }, [userId]);

  async function add(identity?: string): Promise<FormState> {
    const answer = await sealing.addPasskey(identity);
    return typeof answer === "string" ? { message: PASSKEY_FAILURES[answer] } : stateOfAnswer(answer);
  }
  const unused = [...names].filter(
    ([identity]) => !keyring.passkeys.some((one) => one.identity === identity),
  );
  return (
    <Section
      title="Passkeys"
      about="Unlock by fingerprint, face or security key. A passkey is easily lost, so it never replaces the passphrase."
    >
      <div className={styles.words}>
        <ul className={rows.rows}>
          {keyring.passkeys.map(({ identity, host, addedAt }) => (
            <li key={identity}>
              <span>
                {names.has(identity) ? (
                  <>
                    <bdi>{names.get(identity)}</bdi> logs in and unlocks
                  </>
                ) : (
                  `Added on ${formatDate(addedAt.slice(0, 10))}, for ${host}`
                )}
              </span>
              <LocalForm act={async () => stateOfAnswer(await sealing.removePasskey(identity))}>
                <Submit tone="quiet">Remove</Submit>
              </LocalForm>
            </li>
          ))}
        </ul>
        {unused.map(([identity, name]) => (
          <LocalForm key={identity} act={() => add(identity)}>
            <Submit tone="plain">
              <span>
                Let <bdi>{name}</bdi> unlock too
              </span>
            </Submit>
          </LocalForm>
        ))}
        <LocalForm act={() => add()}>
          <Submit tone="plain">Add a passkey</Submit>
        </LocalForm>
      </div>
    </Section>
  );
}
