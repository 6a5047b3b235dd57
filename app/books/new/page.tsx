import type { Metadata } from "next";
import { privatePage } from "@/app/_guard/pages";
import { listLabelNames } from "@/domain/labels";
import { PageHeader } from "@/ui/parts/page-header";
import { createBookAction } from "../actions";
import { BookForm } from "../book-form";

export const metadata: Metadata = { title: "Add a book" };

export default privatePage(async (scope) => (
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
