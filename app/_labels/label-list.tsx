import type { ReactNode } from "react";
import type { Scope } from "@/domain/accounts";
import { listLabels, type LabelKind } from "@/domain/labels";
import { counted } from "@/domain/text/plain";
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
