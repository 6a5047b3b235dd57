import type { ReactNode } from "react";
import { Link } from "../navigation";
import { Callout } from "./callout";
import { LocalMailHint } from "./local-mail-hint";
import styles from "./notice.module.css";

interface Props {
  email: string;
  localMailbox: boolean;
  /** Under a page's content it pushes nothing down, and so is whole on a phone too. */
  isFootnote?: boolean;
}

export function ConfirmEmailNotice({ email, localMailbox, isFootnote }: Props): ReactNode {
  const whole = (
    <>
      <p>
        Please confirm your address with the link sent to <bdi>{email}</bdi>.{" "}
        <Link href="/users/confirm">Send it again</Link> or{" "}
        <Link href="/users/settings#email">correct the address</Link>.
      </p>
      {localMailbox && <LocalMailHint />}
    </>
  );
  if (isFootnote)
    return (
      <div role="note" className={styles.footnote}>
        {whole}
      </div>
    );
  return (
    <Callout tone="aside">
      <p className={styles.short}>
        Check your mail, to <Link href="/users/confirm">confirm your address</Link>.
      </p>
      <div className={styles.whole}>{whole}</div>
    </Callout>
  );
}
