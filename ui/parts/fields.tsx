"use client";

import { useId, useLayoutEffect, useRef, useState, type ComponentProps, type ReactNode } from "react";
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
  // React resets a text area as it takes the page over, so what was typed until then is put back.
  const [typedEarly] = useState(() => (typeof document === "undefined" ? undefined : valueOf(control.id)));
  const area = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (!area.current) return;
    if (typedEarly !== undefined) area.current.value = typedEarly;
    area.current.selectionStart = area.current.value.length;
  }, [typedEarly]);
  // Words typed while a save is on its way would be left behind by its redirect.
  return frame(<textarea ref={area} readOnly={useForm().pending} {...control} />);
}

function valueOf(id: string): string | undefined {
  return (document.getElementById(id) as HTMLTextAreaElement | null)?.value;
}

export function Select(props: FieldProps & Omit<ComponentProps<"select">, "defaultValue">): ReactNode {
  const { control, frame } = useField(props);
  return frame(<select {...control} />);
}

interface CheckboxProps {
  name: string;
  label: string;
  value?: string;
  checked?: boolean;
  /** With this, the box follows `checked`. Without, it is a plain form's. */
  onChange?: (checked: boolean) => void;
}

export function Checkbox({ name, label, value = "on", checked = false, onChange }: CheckboxProps): ReactNode {
  const { values } = useForm();
  return (
    <label className={styles.checkbox}>
      <input
        type="checkbox"
        name={name}
        value={value}
        defaultChecked={values ? values[name] === value : checked}
        onChange={({ target }) => onChange?.(target.checked)}
        ref={(box) => {
          if (box && onChange) box.checked = checked;
        }}
      />
      {label}
    </label>
  );
}

/** A refused form keeps the value that it was sent with, though the page around it is drawn anew. */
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
      defaultValue: values?.[rest.name] ?? defaultValue,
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
