import type { Label, LabelKind } from "@/core/diary/label";
import type { Page } from "@/core/input/paging";
import type { Book } from "@/core/library/library";
import type { ReactNode } from "react";
import { ButtonLink } from "../button";
import { ConfirmDelete } from "../confirm-delete";
import { EmptyState } from "../empty-state";
import { Field, Hidden } from "../fields";
import { Form, Submit } from "../form";
import type { FormAction } from "../form-state";
import { PageHeader } from "../page-header";
import { Section } from "../section";
import { Shelf } from "../shelf";
import { WORDS } from "./wording";

interface Props {
  kind: LabelKind;
  label: Label;
  shelf: Page<Book> | undefined;
  cursor: string | undefined;
  entries?: ReactNode;
  actions: Record<"rename" | "remove", FormAction>;
}

/** What is filed under a tag or an author, and the forms to rename and delete it. */
export function LabelPage({ kind, label: { id, name }, shelf, cursor, entries, actions }: Props): ReactNode {
  const { one, title, deleting, renaming } = WORDS[kind];
  return (
    <>
      <PageHeader title={name} parent={{ href: `/${kind}`, label: title }}>
        {entries && (
          <ButtonLink href="#rename" tone="quiet">
            Rename
          </ButtonLink>
        )}
        <ConfirmDelete action={actions.remove} id={id} question={deleting} />
      </PageHeader>
      {shelf && <Shelf page={shelf} path={`/${kind}/${id}`} query={{ cursor }} />}
      {entries}
      {shelf?.items.length === 0 && !entries && (
        <EmptyState href="/books" action="Go to the library">
          Nothing has this {one}.
        </EmptyState>
      )}
      <Section id="rename" title="Rename" about={renaming}>
        <Form action={actions.rename}>
          <Hidden name="id" value={id} />
          <Field name="name" label="Name" defaultValue={name} dir="auto" autoComplete="off" required />
          <Submit tone="plain">Rename</Submit>
        </Form>
      </Section>
    </>
  );
}
