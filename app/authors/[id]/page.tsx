import { NotFound } from "@/app/_guard/access";
import { ownerPage } from "@/app/_guard/pages";
import { deleteAuthorAction, renameAuthorAction } from "@/app/_labels/actions";
import { ownedLabel } from "@/app/_labels/owned";
import { listBooks } from "@/domain/books";
import { LabelPage } from "@/ui/parts/labels/label-page";

export default ownerPage("Author", ownedLabel("authors"), async (scope, author, { query: { cursor } }) => {
  const shelf = await listBooks(scope, { author: author.name, cursor });
  if (shelf.kind !== "ok") throw new NotFound();
  const actions = { rename: renameAuthorAction, remove: deleteAuthorAction };
  return <LabelPage kind="authors" label={author} shelf={shelf.value} cursor={cursor} actions={actions} />;
});
