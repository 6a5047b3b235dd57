"use client";

import { useId, type ComponentProps, type ReactNode } from "react";
import { useForm } from "./form";
import styles from "./form.module.css";

interface FieldProps {
  name: string;
  label: string;
  hint?: string;
  defaultValue?: string;
  /** For writing on the page itself: no box, and a label only for screen readers. */
  bare?: boolean;
}

export function Field(props: FieldProps & Omit<ComponentProps<"input">, "defaultValue">): ReactNode {
  const { control, frame } = useField(props);
  return frame(<input {...control} />);
}

export function TextArea(props: FieldProps & Omit<ComponentProps<"textarea">, "defaultValue">): ReactNode {
  const { control, frame } = useField(props);
  return frame(<textarea {...control} />);
}

export function Select(props: FieldProps & Omit<ComponentProps<"select">, "defaultValue">): ReactNode {
  const { control, frame } = useField(props);
  return frame(<select {...control} />);
}

export function Checkbox({ name, label }: { name: string; label: string }): ReactNode {
  return (
    <label className={styles.checkbox}>
      <input type="checkbox" name={name} defaultChecked={useForm().values?.[name] === "on"} />
      {label}
    </label>
  );
}

/** A value that the action may replace when it hands the form back. */
export function Hidden({ name, value }: { name: string; value: string | number }): ReactNode {
  return <input type="hidden" name={name} value={useForm().values?.[name] ?? value} />;
}

/** Ties a control to its label, hint and errors, and to what was typed before. */
function useField<Props extends FieldProps>({ label, hint, bare, defaultValue, ...rest }: Props) {
  const id = useId();
  const { values, errors } = useForm();
  const problems = errors?.[rest.name];
  const noteId = problems || hint ? `${id}-note` : undefined;

  const note = problems ? (
    <div id={noteId} role="alert" className={styles.error}>
      {problems.map((problem) => (
        <p key={problem}>
          {label} <span>{problem}</span>
        </p>
      ))}
    </div>
  ) : (
    hint && (
      <p id={noteId} className={styles.hint}>
        {hint}
      </p>
    )
  );

  return {
    control: {
      ...rest,
      id,
      defaultValue: "value" in rest ? undefined : (values?.[rest.name] ?? defaultValue),
      "aria-invalid": problems && true,
      "aria-describedby": noteId,
    },
    frame: (control: ReactNode) => (
      <div className={bare ? styles.bare : styles.field}>
        <label htmlFor={id} className={bare ? "visually-hidden" : undefined}>
          {label}
        </label>
        {bare && note}
        {control}
        {!bare && note}
      </div>
    ),
  };
}
