import type { ListedHighlight } from "@/core/library/highlight";
import { addressOf } from "@/ui/navigation/address";
import { Button, ButtonLink } from "@/ui/parts/button";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import dialogStyles from "@/ui/parts/dialog.module.css";
import { Hidden, TextArea } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { HighlightList } from "@/ui/parts/highlight-list";
import type { ReactNode } from "react";
import { changeNoteAction, deleteHighlightAction } from "../highlight-actions";

/** One book's, with what can be done to each. */
export function BookHighlights({ highlights }: { highlights: ListedHighlight[] }): ReactNode {
  return <HighlightList highlights={highlights} isInBook toolsOf={toolsOf} />;
}

function toolsOf({ id, book, text, note }: ListedHighlight): ReactNode {
  return (
    <>
      {text && (
        <ButtonLink href={addressOf("/entries/new", { book: book.id, highlight: id })} tone="quiet">
          Quote
        </ButtonLink>
      )}
      <Button tone="quiet" popoverTarget={`note-${id}`}>
        {note ? "Edit note" : "Add a note"}
      </Button>
      {/* A new note makes a new one, which is closed. */}
      <div
        key={note}
        id={`note-${id}`}
        popover="auto"
        role="dialog"
        aria-label="This highlight’s note"
        className={dialogStyles.dialog}
      >
        <Form action={changeNoteAction}>
          <Hidden name="id" value={book.id} />
          <Hidden name="highlight" value={id} />
          <TextArea name="note" label="Note" defaultValue={note} dir="auto" rows={4} />
          <div>
            <Submit>Save note</Submit>
          </div>
        </Form>
      </div>
      <ConfirmDelete
        action={deleteHighlightAction}
        id={book.id}
        about={id}
        label="Remove"
        answer="Yes, remove"
        question="Remove this highlight and its note? Entries that quote it stay as they are."
      >
        <Hidden name="highlight" value={id} />
      </ConfirmDelete>
    </>
  );
}
