import type { ReactNode } from "react";
import { Field } from "@/ui/parts/fields";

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
