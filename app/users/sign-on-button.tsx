import { settings } from "@/runtime/settings";
import { Button } from "@/ui/parts/button";
import type { ReactNode } from "react";

/** A second way to send the form that it stands in. */
export function SignOnButton(): ReactNode {
  const { signOn } = settings();
  return (
    signOn && (
      <Button name="way" value="sign_on">
        Continue with {signOn.name}
      </Button>
    )
  );
}
