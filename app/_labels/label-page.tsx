import type { ReactNode } from "react";
import type { Scope } from "@/domain/accounts";
import { listBooks } from "@/domain/books";
import type { Label, LabelKind } from "@/domain/labels";
import { NotFound } from "../_guard/access";
import { ConfirmDelete } from "../_ui/confirm-delete";
import { EmptyState } from "../_ui/empty-state";
import { Field, Hidden } from "../_ui/fields";
import { Form, Submit } from "../_ui/form";
import { PageHeader } from "../_ui/page-header";
import { Shelf } from "../books/shelf";
import { deleteAuthorAction, deleteTagAction, renameAuthorAction, renameTagAction } from "./actions";
import { WORDS } from "./kinds";
import styles from "./label-page.module.css";

const ACTIONS = {
  authors: { rename: renameAuthorAction, remove: deleteAuthorAction },
  tags: { rename: renameTagAction, remove: deleteTagAction },
};

export async function labelPage(
  scope: Scope,
  kind: LabelKind,
  { id, name }: Label,
  cursor: string | undefined,
): Promise<ReactNode> {
  const { one, title } = WORDS[kind];
  const shelf = await listBooks(scope, { [one]: name, cursor });
  if (shelf.kind !== "ok") throw new NotFound();

  return (
    <>
      <PageHeader title={name} parent={{ href: `/${kind}`, label: title }}>
        <ConfirmDelete
          action={ACTIONS[kind].remove}
          id={id}
          question={`Delete this ${one}? The books stay in your library.`}
        />
      </PageHeader>
      <Shelf page={shelf.value} path={`/${kind}/${id}`} query={{ cursor }} />
      {shelf.value.items.length === 0 && (
        <EmptyState href="/books" action="Go to the library">
          No book has this {one}.
        </EmptyState>
      )}
      <div className={styles.rename}>
        <Form action={ACTIONS[kind].rename}>
          <Hidden name="id" value={id} />
          <Field name="name" label="Name" defaultValue={name} dir="auto" autoComplete="off" required />
          <Submit tone="plain">Rename</Submit>
        </Form>
      </div>
    </>
  );
}
