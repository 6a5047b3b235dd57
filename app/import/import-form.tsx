"use client";

import { redirect } from "next/navigation";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { BLANK, type FieldErrors } from "@/domain/result";
import { IMPORT_GIGABYTES } from "@/domain/text/limits";
import { addressOf } from "../_http/address";
import { Field, Select } from "../_ui/fields";
import { Form, Submit } from "../_ui/form";
import type { FormAction, FormState } from "../_ui/form-state";
import { upload, UploadProgress } from "../_ui/upload";
import { ZoneOptions } from "../_ui/zone-options";
import styles from "./import.module.css";

interface Props {
  action: FormAction;
  zones: string[];
  timeZone: string;
}

export function ImportForm({ action, zones, timeZone }: Props): ReactNode {
  const [sent, setSent] = useState<number>();
  const picker = useRef<HTMLInputElement>(null);
  const isSending = sent !== undefined;

  // A file may be dropped anywhere, where the browser would otherwise open it in place of the page.
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener("dragover", (event) => event.preventDefault(), { signal });
    addEventListener("beforeunload", (event) => isSending && event.preventDefault(), { signal });
    addEventListener(
      "drop",
      (event) => {
        event.preventDefault();
        if (picker.current && event.dataTransfer?.files.length)
          picker.current.files = event.dataTransfer.files;
      },
      { signal },
    );
    return () => listening.abort();
  }, [isSending]);

  async function send(data: FormData): Promise<FormState> {
    const [file, ...more] = picker.current?.files ?? [];
    if (!file) return { errors: { file: [BLANK] } };
    if (more.length > 0) return { errors: { file: ["must be just one. Put several into a ZIP"] } };
    if (file.size > IMPORT_GIGABYTES * 2 ** 30)
      return { errors: { file: [`should be at most ${IMPORT_GIGABYTES} GB`] } };
    const address = addressOf("/api/v1/imports", {
      filename: file.name,
      timeZone: data.get("timeZone") as string,
    });
    const { status, body } = await upload("POST", address, file, setSent).finally(() => setSent(undefined));
    const { id, error } = (body ?? {}) as { id?: string; error?: { message: string; fields?: FieldErrors } };
    if (id) redirect(`/import/${id}`);
    return error?.fields?.file
      ? { errors: error.fields }
      : { message: error?.message ?? `The server refused it, with status ${status}.` };
  }

  return (
    <Form action={action} send={send}>
      <Field
        ref={picker}
        type="file"
        name="file"
        label="File"
        hint="Choose it, or drop it anywhere on this page."
        className={styles.drop}
      />
      <Select
        name="timeZone"
        label="Time zone"
        hint="For entries whose file does not say where they were written."
        defaultValue={timeZone}
      >
        <ZoneOptions zones={zones} chosen={timeZone} />
      </Select>
      {isSending && <UploadProgress sent={sent} afterwards="Looking at the file…" />}
      <div>
        <Submit>Import</Submit>
      </div>
    </Form>
  );
}
