import type { Metadata } from "next";
import { listJournals } from "@/domain/journals";
import { Field } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { IndexList } from "@/ui/parts/index-list";
import { JournalDot } from "@/ui/parts/journal-dot";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { privatePage } from "../_guard/pages";
import { createJournalAction } from "./actions";

export const metadata: Metadata = { title: "Journals" };

export default privatePage(async (scope) => {
  const journals = await listJournals(scope);
  const rows = journals.map(({ id, name, color, isDefault }) => ({
    href: `/journals/${id}`,
    name,
    mark: <JournalDot color={color} />,
    figure: isDefault ? "Default" : "",
  }));
  return (
    <>
      <PageHeader title="Journals" parent={{ href: "/entries", label: "Diary" }} />
      <IndexList rows={rows} />
      <Section
        title="New journal"
        about="Keep a part of your life, such as travel or dreams, under its own name."
      >
        <Form key={journals.length} action={createJournalAction}>
          <Field name="name" label="Name" dir="auto" autoComplete="off" required />
          <Submit tone="plain">Add journal</Submit>
        </Form>
      </Section>
    </>
  );
});
