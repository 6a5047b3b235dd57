import { DownloadLink } from "@/ui/parts/button";
import { NotFound } from "@/app/_guard/access";
import { ownerPage } from "@/app/_guard/pages";
import { listHighlights } from "@/domain/highlights";
import { Field, Hidden, TextArea } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Pager } from "@/ui/parts/pager";
import { addHighlightAction } from "../../highlight-actions";
import { ownedBook } from "../../owned";
import { BookHighlights } from "../book-highlights";
import styles from "../book-highlights.module.css";

export default ownerPage("Highlights", ownedBook, async (scope, book, { query: { cursor } }) => {
  const found = await listHighlights(scope, { book: book.id, cursor });
  if (found.kind !== "ok") throw new NotFound();
  const { items, nextCursor } = found.value;
  return (
    <>
      <PageHeader title="Highlights" parent={{ href: `/books/${book.id}`, label: book.title }}>
        {items.length > 0 && (
          <DownloadLink tone="quiet" href={`/api/v1/highlights/markdown?book=${book.id}`}>
            Download as Markdown
          </DownloadLink>
        )}
      </PageHeader>
      <BookHighlights highlights={items} />
      <Pager
        path={`/books/${book.id}/highlights`}
        query={{ cursor }}
        nextCursor={nextCursor}
        first="From the start"
        next="Later passages"
      />
      <details className={styles.add} open={items.length === 0}>
        <summary>Type in a passage</summary>
        <Form key={items.length} action={addHighlightAction}>
          <Hidden name="id" value={book.id} />
          <TextArea name="text" label="Passage" dir="auto" rows={4} required />
          <Field name="note" label="Note" dir="auto" autoComplete="off" />
          <div>
            <Submit tone="plain">Keep</Submit>
          </div>
        </Form>
      </details>
    </>
  );
});
