"use client";

import type { ReactNode } from "react";
import { Callout } from "./callout";
import { useForm } from "./form";
import styles from "./shown-once.module.css";

/** A secret that the form's action has just made, and that the server does not keep. */
export function ShownOnce({ children }: { children: ReactNode }): ReactNode {
  const { secret } = useForm();
  if (!secret) return null;
  return (
    <Callout tone="news">
      {children}
      <pre className={styles.secret}>{secret}</pre>
    </Callout>
  );
}
