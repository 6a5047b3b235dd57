import { JOURNAL_COLORS } from "@/core/diary/journal";
import { ButtonLink } from "@/ui/parts/button";
import { Choices } from "@/ui/parts/choices";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { Checkbox, Field, Hidden, Select } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { JournalDot } from "@/ui/parts/journal-dot";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { JournalSeal } from "@/ui/sealing/journal-seal";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";
import type { JournalData } from "./load";

export type JournalAction = "update" | "remove";

const COLORS = JOURNAL_COLORS.map((color) => ({
  value: color,
  label: color,
  picture: <JournalDot color={color} />,
}));

export function View({
  data: { journal, others, plainLeft },
  actions,
}: ViewProps<JournalData, JournalAction>): ReactNode {
  const { id, name, color, seal } = journal;
  const isDefault = seal?.isDefault ?? (journal.isDefault && !others.some((other) => other.seal?.isDefault));
  const sealing = <JournalSeal journal={journal} plainLeft={plainLeft} />;
  const heirs = others.filter((other) => !other.seal);
  return (
    <>
      <PageHeader title={name} parent={{ href: "/journals", label: "Journals" }}>
        <ButtonLink href={`/entries?journal=${id}`} tone="quiet">
          Its entries
        </ButtonLink>
        {seal && (
          <ConfirmDelete action={actions.remove} id={id} question="Delete this journal?">
            <Hidden name="moveTo" value="trash" />
            Its entries go to the trash for 30 days. Restoring one brings the journal back.
          </ConfirmDelete>
        )}
        {!seal && heirs.length > 0 && (
          <ConfirmDelete action={actions.remove} id={id} question="Delete this journal?">
            <Select name="moveTo" label="Move its entries to">
              {heirs.map((other) => (
                <option key={other.id} value={other.id}>
                  {other.name}
                </option>
              ))}
              <option value="trash">The trash</option>
            </Select>
          </ConfirmDelete>
        )}
      </PageHeader>
      {/* Its progress is to be in view on a phone. */}
      {seal && sealing}
      <Section
        title="Name and colour"
        about={
          isDefault &&
          `This is your default journal, where new entries go${seal ? " while it is unlocked" : ""}.`
        }
      >
        <Form action={actions.update}>
          <Hidden name="id" value={id} />
          <Field name="name" label="Name" defaultValue={name} dir="auto" autoComplete="off" required />
          <Choices name="color" label="Colour" options={COLORS} chosen={color} />
          {!isDefault && <Checkbox name="isDefault" label="Make it the default for new entries" />}
          <Submit>Save</Submit>
        </Form>
      </Section>
      {!seal && sealing}
    </>
  );
}
