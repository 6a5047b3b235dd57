"use client";

import { makeLogInPasskey, type CreationOrder } from "@/browser/api/log-in-passkeys";
import { Form } from "@/ui/parts/form";
import type { FormState } from "@/ui/parts/form-state";
import type { ReactNode } from "react";
import { addPasskeyAction } from "./actions";

export function AddPasskeyForm({ children }: { children: ReactNode }): ReactNode {
  return (
    <Form action={addPasskeyAction} send={send}>
      {children}
    </Form>
  );
}

async function send(data: FormData): Promise<FormState> {
  data.set("hasScript", "true");
  const begun = await addPasskeyAction({}, data);
  if (!begun.order) return begun;
  const { answer, problem } = await makeLogInPasskey(begun.order as CreationOrder);
  if (!answer) return { values: begun.values, message: problem };
  data.set("passkey", answer);
  return addPasskeyAction({}, data);
}
