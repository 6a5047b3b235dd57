import type { ReactNode } from "react";
import { NotFound } from "@/app/_guard/access";
import {
  deleteAuthorAction,
  deleteTagAction,
  mergeTagAction,
  renameAuthorAction,
  renameTagAction,
} from "@/app/_labels/actions";
import { WORDS } from "@/app/_labels/kinds";
import type { Scope } from "@/domain/accounts";
import { listBooks } from "@/domain/books";
import { listEntries } from "@/domain/entries";
import { listJournals } from "@/domain/journals";
import { listLabelNames, type Label, type LabelKind } from "@/domain/labels";
import { Shelf } from "@/ui/parts/book-list";
import { ButtonLink } from "@/ui/parts/button";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { EmptyState } from "@/ui/parts/empty-state";
import { Timeline } from "@/ui/parts/entry-list";
import { Field, Hidden, Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { Section } from "@/ui/parts/section";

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
  const { one, title, deleting, renaming } = WORDS[kind];
  const [shelf, entries, others] = await Promise.all([
    listBooks(scope, { [one]: name, cursor }),
    kind === "tags" && !cursor && taggedEntries(scope, name),
    kind === "tags" ? listLabelNames(scope, kind).then((all) => all.filter((other) => other !== name)) : [],
  ]);
  if (shelf.kind !== "ok") throw new NotFound();

  return (
    <>
      <PageHeader title={name} parent={{ href: `/${kind}`, label: title }}>
        {entries && (
          <ButtonLink href="#rename" tone="quiet">
            Rename
          </ButtonLink>
        )}
        <ConfirmDelete action={ACTIONS[kind].remove} id={id} question={deleting} />
      </PageHeader>
      <Shelf page={shelf.value} path={`/${kind}/${id}`} query={{ cursor }} />
      {entries}
      {shelf.value.items.length === 0 && !entries && (
        <EmptyState href="/books" action="Go to the library">
          Nothing has this {one}.
        </EmptyState>
      )}
      <Section id="rename" title="Rename" about={renaming}>
        <Form action={ACTIONS[kind].rename}>
          <Hidden name="id" value={id} />
          <Field name="name" label="Name" defaultValue={name} dir="auto" autoComplete="off" required />
          <Submit tone="plain">Rename</Submit>
        </Form>
      </Section>
      {others.length > 0 && (
        <Section
          title="Merge"
          about="Its entries and books take the other tag, and this one goes. That cannot be undone."
        >
          <Form action={mergeTagAction}>
            <Hidden name="id" value={id} />
            <Select name="into" label="The other tag">
              <option value="">Choose one</option>
              {others.map((other) => (
                <option key={other} value={other}>
                  {other}
                </option>
              ))}
            </Select>
            <Submit tone="plain">Merge</Submit>
          </Form>
        </Section>
      )}
    </>
  );
}

/** The latest few. The search has the rest. */
async function taggedEntries(scope: Scope, tag: string): Promise<ReactNode> {
  const [page, journals] = await Promise.all([listEntries(scope, { tag, limit: 10 }), listJournals(scope)]);
  if (page.kind !== "ok" || page.value.items.length === 0) return undefined;
  return (
    <>
      <Timeline scope={scope} entries={page.value.items} journals={journals} />
      <Pager
        path="/search"
        query={{ tag, in: "entries" }}
        nextCursor={page.value.nextCursor}
        next="Older entries"
      />
    </>
  );
}
