import type { ComponentProps, ReactNode } from "react";
import { Form } from "../parts/form";
import type { FormState } from "../parts/form-state";

/** A form whose fields go nowhere but to `act`. */
export function LocalForm({
  act,
  ...props
}: { act: (fields: Record<string, string>) => Promise<FormState> } & Omit<
  ComponentProps<typeof Form>,
  "action" | "send"
>): ReactNode {
  return (
    <Form action={(_previous, data) => act(Object.fromEntries(data) as Record<string, string>)} {...props} />
  );
}
