import type { ReactNode } from "react";
import type { Scope } from "@/domain/accounts";
import { listJournals } from "@/domain/journals";
import { listLabelNames } from "@/domain/labels";
import { Button } from "@/ui/parts/button";
import { Field } from "@/ui/parts/fields";
import { EntryFilterFields } from "@/ui/parts/filter-fields";
import formStyles from "@/ui/parts/form.module.css";

export async function boundBookForm(
  scope: Scope,
  chosen: Record<string, string | undefined>,
): Promise<ReactNode> {
  const [journals, tags] = await Promise.all([listJournals(scope), listLabelNames(scope, "tags")]);
  return (
    <form action="/export/book" className={formStyles.form}>
      <Field
        name="title"
        label="Title"
        placeholder="Diary"
        defaultValue={chosen.title}
        dir="auto"
        maxLength={300}
      />
      <Field name="author" label="Author" defaultValue={chosen.author} dir="auto" maxLength={300} />
      <EntryFilterFields chosen={chosen} journals={journals} tags={tags} />
      <Button>Bind it</Button>
    </form>
  );
}
