import type { Metadata } from "next";
import { ownerPage } from "@/app/_guard/pages";
import { JOURNAL_COLORS } from "@/core/diary/journal";
import { listJournals } from "@/domain/journals";
import { ButtonLink } from "@/ui/parts/button";
import { Choices } from "@/ui/parts/choices";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { Checkbox, Field, Hidden, Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { JournalDot } from "@/ui/parts/journal-dot";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { deleteJournalAction, updateJournalAction } from "../actions";
import { ownedJournal } from "../owned";

export const metadata: Metadata = { title: "Journal" };

const COLORS = JOURNAL_COLORS.map((color) => ({
  value: color,
  label: color,
  picture: <JournalDot color={color} />,
}));

export default ownerPage(ownedJournal, async (scope, { id, name, color, isDefault }) => {
  const others = (await listJournals(scope)).filter((journal) => journal.id !== id);
  return (
    <>
      <PageHeader title={name} parent={{ href: "/journals", label: "Journals" }}>
        <ButtonLink href={`/entries?journal=${id}`} tone="quiet">
          Its entries
        </ButtonLink>
        {others.length > 0 && (
          <ConfirmDelete action={deleteJournalAction} id={id} question="Delete this journal?">
            <Select name="moveTo" label="Move its entries to">
              {others.map((other) => (
                <option key={other.id} value={other.id}>
                  {other.name}
                </option>
              ))}
              <option value="trash">The trash</option>
            </Select>
          </ConfirmDelete>
        )}
      </PageHeader>
      <Section
        title="Name and colour"
        about={isDefault && "This is your default journal, where new entries go."}
      >
        <Form action={updateJournalAction}>
          <Hidden name="id" value={id} />
          <Field name="name" label="Name" defaultValue={name} dir="auto" autoComplete="off" required />
          <Choices name="color" label="Colour" options={COLORS} chosen={color} />
          {!isDefault && <Checkbox name="isDefault" label="Make it the default for new entries" />}
          <Submit>Save</Submit>
        </Form>
      </Section>
    </>
  );
});
