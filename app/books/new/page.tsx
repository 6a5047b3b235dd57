import { privatePage } from "@/app/_guard/pages";
import { listLabelNames } from "@/domain/labels";
import { PageHeader } from "@/ui/parts/page-header";
import { createBookAction } from "../actions";
import { BookForm } from "../book-form";

export default privatePage("Add a book", async (scope) => (
  <>
    <PageHeader title="Add a book" />
    <BookForm
      userId={scope.userId}
      action={createBookAction}
      text=""
      authors={await listLabelNames(scope, "authors")}
    />
  </>
));
