import { DownloadLink } from "@/ui/parts/button";
import { listHighlights } from "@/domain/highlights";
import { listLabelNames } from "@/domain/labels";
import { addressOf } from "@/ui/navigation/address";
import { EmptyState } from "@/ui/parts/empty-state";
import { HighlightList } from "@/ui/parts/highlight-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { Filter, SearchForm, SearchProblem } from "@/ui/parts/search-form";
import { privatePage } from "../_guard/pages";

export default privatePage(
  "Highlights",
  async (scope, { query: { q, author, tag, anniversary, cursor } }) => {
    const filters = { q, author, tag, anniversary };
    const [found, authors, tags] = await Promise.all([
      listHighlights(scope, { ...filters, cursor }),
      listLabelNames(scope, "authors"),
      listLabelNames(scope, "tags"),
    ]);
    const [isNarrowed, isEmpty] = [
      Object.values(filters).some(Boolean),
      found.kind === "ok" && found.value.items.length === 0,
    ];
    return (
      <>
        <PageHeader title="Highlights" parent={{ href: "/books", label: "Library" }}>
          {!isEmpty && (
            <DownloadLink tone="quiet" href={addressOf("/api/v1/highlights/markdown", filters)}>
              Download as Markdown
            </DownloadLink>
          )}
        </PageHeader>
        {(isNarrowed || !isEmpty) && (
          <SearchForm path="/highlights" label="Words of a passage or a note" q={q}>
            <Filter name="author" label="Author" all="All authors" options={authors} chosen={author} />
            <Filter name="tag" label="Tag" all="All tags" options={tags} chosen={tag} />
          </SearchForm>
        )}
        {found.kind === "ok" ? (
          <>
            <HighlightList highlights={found.value.items} />
            <Pager
              path="/highlights"
              query={{ ...filters, cursor }}
              nextCursor={found.value.nextCursor}
              first="Latest"
              next="Earlier"
            />
          </>
        ) : (
          <SearchProblem refusal={found} />
        )}
        {isEmpty && (
          <EmptyState
            href={isNarrowed ? "/highlights" : "/import"}
            action={isNarrowed ? "Show all highlights" : "Import highlights"}
          >
            {isNarrowed
              ? "No highlight matches."
              : "Select a passage in a book to keep it here. Or bring yours from Kindle, KOReader or Readwise."}
          </EmptyState>
        )}
      </>
    );
  },
);
