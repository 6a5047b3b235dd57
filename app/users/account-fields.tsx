import { Field } from "@/ui/parts/fields";
import type { ReactNode } from "react";

export const PASSWORD_HINT = "At least 12 characters. A few unrelated words work well.";

export function EmailField(props: {
  label?: string;
  defaultValue?: string;
  autoFocus?: boolean;
  autoComplete?: string;
}): ReactNode {
  return <Field name="email" label="Email" type="email" autoComplete="username" required {...props} />;
}

export function NewPasswordFields(): ReactNode {
  const shared = { type: "password", autoComplete: "new-password", required: true };
  return (
    <>
      <Field name="password" label="New password" hint={PASSWORD_HINT} {...shared} />
      <Field name="passwordConfirmation" label="Confirm new password" {...shared} />
    </>
  );
}

export function CodeField({
  hint = "From your authenticator app, or one of your recovery codes.",
  autoFocus,
}: {
  hint?: string;
  autoFocus?: boolean;
}): ReactNode {
  return (
    <Field
      name="code"
      label="Code"
      hint={hint}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={autoFocus}
      required
    />
  );
}
