import { ownerPage } from "@/app/_guard/pages";
import { listChapters } from "@/domain/books";
import { EmptyState } from "@/ui/parts/empty-state";
import { IndexList } from "@/ui/parts/index-list";
import { PageHeader } from "@/ui/parts/page-header";
import { ownedBook } from "../../owned";

export default ownerPage("Contents", ownedBook, async (scope, book) => {
  const path = `/books/${book.id}`;
  const chapters = await listChapters(scope, book.id);
  const current = chapters.findLast(({ page }) => page <= book.readingPage);
  return (
    <>
      <PageHeader title="Contents" parent={{ href: path, label: book.title }} />
      {chapters.length === 0 ? (
        <EmptyState href={path} action="Back to the book">
          No chapters were found in this text.
        </EmptyState>
      ) : (
        <IndexList
          rows={chapters.map(({ title, page }) => ({
            href: `${path}?page=${page}`,
            name: title,
            figure: String(page),
            current: page === current?.page,
          }))}
        />
      )}
    </>
  );
});
