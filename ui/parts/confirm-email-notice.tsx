import type { ReactNode } from "react";
import { Link } from "../navigation";
import { Callout } from "./callout";
import { LocalMailHint } from "./local-mail-hint";

export function ConfirmEmailNotice({
  email,
  localMailbox,
}: {
  email: string;
  localMailbox: boolean;
}): ReactNode {
  return (
    <Callout tone="aside">
      <p>
        Please confirm your address with the link sent to <bdi>{email}</bdi>.{" "}
        <Link href="/users/confirm">Send it again</Link> or{" "}
        <Link href="/users/settings#email">correct the address</Link>.
      </p>
      {localMailbox && <LocalMailHint />}
    </Callout>
  );
}
