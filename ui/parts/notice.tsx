"use client";

import { useEffect, useRef, useState, type ReactNode } from "react";
import { Callout } from "./callout";
import { Hidden } from "./fields";
import { isFocusLost, moveFocusTo } from "./focus";
import { Form, Submit } from "./form";
import type { FormAction } from "./form-state";
import { NOTICES, type PendingNotice } from "./notice-texts";
import styles from "./notice.module.css";

export function Notice({
  pending,
  undo: offered,
}: {
  pending: PendingNotice | undefined;
  undo?: FormAction;
}): ReactNode {
  // It stays when a live update draws the page again.
  const [{ shown, undo }, show] = useState({ shown: pending, undo: offered });
  if (pending && pending !== shown) show({ shown: pending, undo: offered });

  useEffect(() => {
    const name = /[\w-]*commonplace_notice(?==)/.exec(document.cookie)?.[0];
    if (pending && name)
      document.cookie = `${name}=; path=/; max-age=0${name.startsWith("__") ? "; secure" : ""}`;
  }, [pending]);

  // A form far down a page comes back to where it was, with its notice out of sight.
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current?.scrollIntoView({ block: "nearest" });
    if (isFocusLost()) moveFocusTo(box.current);
  }, [shown]);

  if (!shown) return null;
  const { tone, text } = NOTICES[shown.key];
  return (
    <Callout ref={box} tone={tone}>
      {undo && shown.recordId ? (
        <Form action={undo} className={styles.undo}>
          {text}
          <Hidden name="id" value={shown.recordId} />
          <Submit tone="quiet">Undo</Submit>
        </Form>
      ) : (
        text
      )}
    </Callout>
  );
}
