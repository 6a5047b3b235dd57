import type { ReactNode } from "react";
import type { Template } from "@/core/diary/template";
import { Field, TextArea } from "@/ui/parts/fields";

export function TemplateFields({ name, content }: Partial<Template>): ReactNode {
  return (
    <>
      <Field name="name" label="Name" defaultValue={name} dir="auto" autoComplete="off" required />
      <TextArea name="content" label="Text" defaultValue={content} rows={8} dir="auto" required />
    </>
  );
}
