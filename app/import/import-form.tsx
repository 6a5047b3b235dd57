"use client";

import { upload } from "@/browser/api/call-api";
import { IMPORT_GIGABYTES } from "@/core/input/limits";
import { BLANK } from "@/core/input/result";
import { useRouter } from "@/ui/navigation";
import { addressOf } from "@/ui/navigation/address";
import { Field, Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { stateOfRefusal, type FormAction, type FormState } from "@/ui/parts/form-state";
import { UploadProgress } from "@/ui/parts/upload-progress";
import { ZoneOptions } from "@/ui/parts/zone-options";
import { useEffect, useRef, useState, type ReactNode } from "react";

interface Props {
  action: FormAction;
  userId: string;
  zones: string[];
  timeZone: string;
}

export function ImportForm({ action, userId, zones, timeZone }: Props): ReactNode {
  const [sent, setSent] = useState<number>();
  const router = useRouter();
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
    const address = addressOf("/imports", {
      filename: file.name,
      timeZone: data.get("timeZone") as string,
      preview: "true",
    });
    const answer = await upload<{ id: string }>(userId, "POST", address, file, setSent);
    setSent(undefined);
    if (!answer.value) return stateOfRefusal(answer);
    router.replace(`/import/${answer.value.id}`);
    return {};
  }

  return (
    <Form action={action} send={send}>
      <Field
        ref={picker}
        type="file"
        name="file"
        label="File"
        hint="Choose it, or drop it anywhere on this page."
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
