import type { ReactNode } from "react";
import { NotFound } from "@/app/_guard/access";
import { WORDS } from "@/app/_labels/kinds";
import { counted } from "@/core/text/plain";
import type { Scope } from "@/domain/accounts";
import { listLabels, type LabelKind } from "@/domain/labels";
import { EmptyState } from "@/ui/parts/empty-state";
import { IndexList } from "@/ui/parts/index-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";

export async function labelList(
  scope: Scope,
  kind: LabelKind,
  cursor: string | undefined,
): Promise<ReactNode> {
  const page = await listLabels(scope, kind, { cursor, limit: 100 });
  if (page.kind !== "ok") throw new NotFound();
  const rows = page.value.items.map(({ id, name, bookCount, entryCount }) => ({
    href: `/${kind}/${id}`,
    name,
    figure: [
      entryCount > 0 && counted(entryCount, "entry", "entries"),
      (bookCount > 0 || entryCount === 0) && counted(bookCount, "book"),
    ]
      .filter(Boolean)
      .join(", "),
  }));

  return (
    <>
      <PageHeader title={WORDS[kind].title} parent={WORDS[kind].parent} />
      {rows.length > 0 ? (
        <IndexList rows={rows} />
      ) : (
        <EmptyState {...WORDS[kind].begin}>{WORDS[kind].none}</EmptyState>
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
