import type { ReactNode } from "react";
import { Field } from "../_ui/fields";

export function DisplayNameField({ name }: { name: string }): ReactNode {
  return (
    <Field
      name="displayName"
      label="Your name"
      hint="What the others see."
      defaultValue={name}
      dir="auto"
      autoComplete="given-name"
      required
    />
  );
}
