import type { ReactNode } from "react";
import type { Scope } from "@/domain/accounts";
import { listLabels, type LabelKind } from "@/domain/labels";
import { NotFound } from "../_guard/access";
import { EmptyState } from "../_ui/empty-state";
import { IndexList } from "../_ui/index-list";
import { PageHeader } from "../_ui/page-header";
import { Pager } from "../_ui/pager";
import { WORDS } from "./kinds";

export async function labelList(
  scope: Scope,
  kind: LabelKind,
  cursor: string | undefined,
): Promise<ReactNode> {
  const page = await listLabels(scope, kind, { cursor, limit: 100 });
  if (page.kind !== "ok") throw new NotFound();
  const rows = page.value.items.map(({ id, name, bookCount }) => ({
    href: `/${kind}/${id}`,
    name,
    figure: `${bookCount} ${bookCount === 1 ? "book" : "books"}`,
  }));

  return (
    <>
      <PageHeader title={WORDS[kind].title} parent={{ href: "/books", label: "Library" }} />
      {rows.length > 0 ? (
        <IndexList rows={rows} />
      ) : (
        <EmptyState href="/books/new" action="Add a book">
          {WORDS[kind].none}
        </EmptyState>
      )}
      <Pager
        path={`/${kind}`}
        query={{ cursor }}
        nextCursor={page.value.nextCursor}
        first="From the start"
        next="More"
      />
    </>
  );
}
