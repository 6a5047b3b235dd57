import type { ReactNode } from "react";
import type { CountedLabel, LabelKind } from "@/core/diary/label";
import type { Page } from "@/core/input/paging";
import { counted } from "@/core/text/plain";
import { EmptyState } from "../empty-state";
import { IndexList } from "../index-list";
import { PageHeader } from "../page-header";
import { Pager } from "../pager";
import { WORDS } from "./wording";

interface Props {
  kind: LabelKind;
  page: Page<CountedLabel>;
  cursor: string | undefined;
}

export function LabelList({ kind, page, cursor }: Props): ReactNode {
  const rows = page.items.map(({ id, name, bookCount, entryCount }) => ({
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
        nextCursor={page.nextCursor}
        first="From the start"
        next="More"
      />
    </>
  );
}
