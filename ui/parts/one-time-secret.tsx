"use client";

import type { ReactNode } from "react";
import { Callout } from "./callout";
import { useForm } from "./form";
import styles from "./one-time-secret.module.css";

interface Props {
  /** For a kind of secret that can be revoked on the same page. */
  validIds?: string[];
  children: ReactNode;
}

/** A secret that the form's action has just made, and that the server does not keep. */
export function OneTimeSecret({ validIds, children }: Props): ReactNode {
  const { secret } = useForm();
  if (!secret || validIds?.every((id) => id !== secret.id)) return null;
  return (
    <Callout tone="news">
      {children}
      {/* Without JavaScript the page comes back at its top, and the focus is what scrolls to this. */}
      <pre className={styles.secret} tabIndex={-1} autoFocus>
        {secret.text}
      </pre>
    </Callout>
  );
}
