"use client";

import type { ReactNode } from "react";
import styles from "./choices.module.css";
import { useForm } from "./form";

interface Props {
  name: string;
  label: string;
  options: { value: string; label: string; picture: ReactNode }[];
  chosen: string;
  /** With this, the choice follows `chosen`. Without, it is a plain form's. */
  onChange?: (value: string) => void;
}

/** Radio buttons that show as pictures. */
export function Choices({ name, label, options, chosen, onChange }: Props): ReactNode {
  const initial = useForm().values?.[name] ?? chosen;
  return (
    <fieldset className={styles.choices}>
      <legend>{label}</legend>
      {options.map(({ value, label, picture }) => (
        <label key={value}>
          <input
            type="radio"
            name={name}
            value={value}
            defaultChecked={value === initial}
            onChange={() => onChange?.(value)}
            ref={(input) => {
              if (input && onChange) input.checked = value === chosen;
            }}
          />
          {picture}
          <bdi>{label}</bdi>
        </label>
      ))}
    </fieldset>
  );
}
