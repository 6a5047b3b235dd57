"use client";

import { askForPasskey, hasPasskeys, stopAsking } from "@/browser/api/log-in-passkeys";
import { Button } from "@/ui/parts/button";
import { Callout } from "@/ui/parts/callout";
import { useForm } from "@/ui/parts/form";
import { useEffect, useRef, useState, useSyncExternalStore, type ReactNode } from "react";

/** Within a challenge's ten minutes. */
const RENEW_MS = 8 * 60_000;

/** Inside the log-in form. It offers passkeys in the email field too, and sends the form with the one that is given. */
export function PasskeyButton(): ReactNode {
  const field = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  const [isPrompting, setPrompting] = useState(false);
  const isOffered = useSyncExternalStore(
    () => () => undefined,
    hasPasskeys,
    () => true,
  );
  // One that was refused is not asked for again at once, or a browser that answers by itself would never stop.
  const isResting = Boolean(useForm().values?.byPasskey) || isPrompting;

  useEffect(() => {
    if (isResting || !hasPasskeys()) return;
    const offer = (): void => void askForPasskey(true).then(({ answer }) => send(field.current, answer));
    const renewing = setInterval(offer, RENEW_MS);
    offer();
    return () => {
      clearInterval(renewing);
      stopAsking();
    };
  }, [isResting]);

  async function prompt(): Promise<void> {
    setPrompting(true);
    const outcome = await askForPasskey(false);
    setProblem(outcome.problem);
    send(field.current, outcome.answer);
    if (!outcome.answer) setPrompting(false);
  }

  return (
    <>
      <input ref={field} type="hidden" name="passkey" />
      {isOffered && (
        <Button type="button" onClick={() => void prompt()}>
          Use a passkey
        </Button>
      )}
      {problem && <Callout tone="problem">{problem}</Callout>}
    </>
  );
}

function send(field: HTMLInputElement | null, answer: string | undefined): void {
  if (!field || !answer) return;
  field.value = answer;
  field.form?.requestSubmit();
  field.value = "";
}
