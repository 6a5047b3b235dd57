import type { Metadata } from "next";
import { listJournals } from "@/domain/journals";
import { privatePage } from "../_guard/pages";
import { Field } from "../_ui/fields";
import { Form, Submit } from "../_ui/form";
import { IndexList } from "../_ui/index-list";
import { PageHeader } from "../_ui/page-header";
import { Section } from "../_ui/section";
import { createJournalAction } from "./actions";
import { Dot } from "./dot";

export const metadata: Metadata = { title: "Journals" };

export default privatePage(async (scope) => {
  const journals = await listJournals(scope);
  const rows = journals.map(({ id, name, color, isDefault }) => ({
    href: `/journals/${id}`,
    name,
    mark: <Dot color={color} />,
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
