import type { FieldErrors } from "@/core/input/result";
import { characterCount } from "@/core/text/plain";
import { useEffect, useState, type ReactNode } from "react";
import { Field } from "../parts/fields";
import styles from "./sealing.module.css";

const SHORTEST = 12;
/** Of 7,776, which makes 77 bits. */
const WORDS = 6;

export function PassphraseFields({ isNew }: { isNew?: boolean }): ReactNode {
  const [proposal, setProposal] = useState<string>();
  useEffect(() => void propose().then(setProposal), []);
  return (
    <>
      <div className={styles.words}>
        <p>
          Whoever has a backup can guess at it without end, so it should be long. These six random words would
          do:
        </p>
        <p className={`${styles.key} ${styles.proposal}`}>{proposal ?? "…"}</p>
      </div>
      <Field
        name="passphrase"
        label={isNew ? "New passphrase" : "Passphrase"}
        type="password"
        autoComplete="new-password"
        hint="Not your log-in password, which the server sees."
      />
      <Field
        name="again"
        label={isNew ? "Confirm new passphrase" : "Confirm passphrase"}
        type="password"
        autoComplete="new-password"
      />
    </>
  );
}

export function problemsOf({ passphrase = "", again = "" }: Record<string, string>): FieldErrors | undefined {
  if (characterCount(passphrase.trim()) < SHORTEST)
    return { passphrase: [`should be at least ${SHORTEST} characters`] };
  if (/^\s*age-secret-key-/i.test(passphrase)) return { passphrase: ["should not be a key"] };
  return passphrase.normalize() === again.normalize() ? undefined : { again: ["does not match"] };
}

async function propose(): Promise<string> {
  const { default: words } = await import("@zxcvbn-ts/language-common/dist/diceware.json.mjs");
  return Array.from(
    crypto.getRandomValues(new Uint32Array(WORDS)),
    (number) => words[number % words.length],
  ).join(" ");
}
