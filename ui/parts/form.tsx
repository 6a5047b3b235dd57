"use client";

import {
  createContext,
  startTransition,
  use,
  useActionState,
  useEffect,
  useRef,
  type ReactNode,
} from "react";
import { useRouter } from "../navigation";
import { Button, type Toned } from "./button";
import { Callout } from "./callout";
import { isFocusLost, notePressed, takePressed } from "./focus";
import type { FormAction, FormState } from "./form-state";
import styles from "./form.module.css";
import { insteadOfRefresh } from "./live-refresh";
import { LoadingBar } from "./loading-bar";

const FormContext = createContext<FormState & { pending?: boolean }>({});

const UNSENT =
  "That did not go through: the server is out of reach, or it was too much to send. What you typed is still here.";

/** The one form: it works without JavaScript, and keeps what was typed whatever goes wrong. */
export function Form({
  action,
  send = (data) => action({}, data),
  className = styles.form,
  children,
}: {
  action: FormAction;
  /** Another way to send the form, once there is JavaScript. */
  send?: (data: FormData) => Promise<FormState>;
  className?: string;
  children: ReactNode;
}): ReactNode {
  const router = useRouter();
  const [posted, post] = useActionState(action, {});
  // Left to itself, React would clear the form after a refusal, and replace the page if the network failed.
  const [state, submit, pending] = useActionState(
    async (previous: FormState, data: FormData): Promise<FormState> => {
      // A secret that was shown once stays through a later refusal, since there is no getting it back.
      const { secret, round = 0 } = previous;
      const [here, { hash }] = [location.pathname + location.search, location];
      try {
        const next = await send(data);
        return { secret, round, ...next, isDone: Boolean(next.secret) };
      } catch (error) {
        const to = router.redirectOf(error);
        if (!to) return { values: previous.values, secret, round, message: UNSENT };
        // Thrown on, it makes the whole page afresh. Back on this page, what is typed in its other forms is to stay.
        if (to.split("#")[0] !== here) throw error;
        // The router takes a change of fragment for a mere scroll.
        if (to !== here + hash) router.refresh();
        return { round: round + 1 };
      }
    },
    posted,
  );

  // The echo of this very change must not overtake its redirect.
  useEffect(() => (pending ? insteadOfRefresh(() => undefined) : undefined), [pending]);

  const form = useRef<HTMLFormElement>(null);
  useEffect(() => {
    // It has worked and the page stays, so the password must not.
    if (state.isDone) form.current?.reset();
    if (state.round && isFocusLost()) takePressed()?.focus({ preventScroll: true });
    form.current?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
    form.current?.querySelector("[role=alert]")?.scrollIntoView({ block: "nearest" });
  }, [state]);

  return (
    <form
      key={state.round ?? 0}
      ref={form}
      action={post}
      className={className}
      noValidate
      onSubmit={(event) => {
        const { submitter } = event.nativeEvent;
        // A button with an address of its own is for a download.
        if (submitter?.hasAttribute("formaction")) return;
        event.preventDefault();
        const data = new FormData(event.currentTarget, submitter);
        notePressed(submitter);
        if (!pending) startTransition(() => submit(data));
      }}
    >
      {state.message && <Callout tone="problem">{state.message}</Callout>}
      <FormContext value={{ ...state, pending }}>{children}</FormContext>
      <LoadingBar shown={pending} />
    </form>
  );
}

export function useForm(): FormState & { pending?: boolean } {
  return use(FormContext);
}

export function Submit({
  tone = "primary",
  id,
  children,
}: Toned & { id?: string; children: ReactNode }): ReactNode {
  return (
    <Button tone={tone} id={id} aria-disabled={useForm().pending}>
      {children}
    </Button>
  );
}
