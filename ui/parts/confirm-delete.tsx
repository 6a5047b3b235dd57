import type { ReactNode } from "react";
import { Button } from "./button";
import styles from "./dialog.module.css";
import { Hidden } from "./fields";
import { Form, Submit } from "./form";
import type { FormAction } from "./form-state";

/** Asks before what cannot be undone. A popover needs no JavaScript. */
export function ConfirmDelete({
  action,
  id,
  question,
  label = "Delete",
  answer = "Yes, delete",
  about = "",
  children,
}: {
  action: FormAction;
  id: string;
  question: string;
  label?: string;
  answer?: string;
  /** Tells apart several questions of one label on one record. */
  about?: string;
  /** What else has to be decided. */
  children?: ReactNode;
}): ReactNode {
  const popover = `${label.replaceAll(" ", "-")}-${id}${about}`;
  return (
    <>
      <Button tone="quiet" popoverTarget={popover}>
        {label}
      </Button>
      <div
        id={popover}
        popover="auto"
        role="dialog"
        aria-labelledby={`${popover}-question`}
        className={styles.dialog}
      >
        <Form action={action}>
          <Hidden name="id" value={id} />
          <p id={`${popover}-question`}>{question}</p>
          {children}
          <div className={styles.answers}>
            <Button type="button" popoverTarget={popover} popoverTargetAction="hide">
              Cancel
            </Button>
            <Submit tone="danger">{answer}</Submit>
          </div>
        </Form>
      </div>
    </>
  );
}
