import type { ReactNode } from "react";
import { Checkbox } from "@/ui/parts/fields";
import { useForm } from "@/ui/parts/form";
import styles from "./entry-editor.module.css";

/** What is stored, after a save was refused as stale. Saving over it takes a tick, which no double click gives. */
export function NewerVersion(): ReactNode {
  const { newerText, newerVersion } = useForm().values ?? {};
  if (!newerVersion) return null;
  return (
    <section className={styles.newer}>
      <h2>The version saved elsewhere</h2>
      <p dir="auto">{newerText}</p>
      <Checkbox
        key={newerVersion}
        name="replaces"
        value={newerVersion}
        label="Replace this with mine when I save"
      />
    </section>
  );
}
