"use client";

import type { ReactNode } from "react";
import { useForm } from "../_ui/form";
import styles from "./entry-form.module.css";

/** What is stored, after a save was refused as stale. */
export function NewerVersion(): ReactNode {
  const newer = useForm().values?.newer;
  if (!newer) return null;
  return (
    <section className={styles.newer}>
      <h2>The version saved elsewhere</h2>
      <p dir="auto">{newer}</p>
    </section>
  );
}
