import type { Journal } from "@/core/diary/journal";
import { Field } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { IndexList } from "@/ui/parts/index-list";
import { JournalDot } from "@/ui/parts/journal-dot";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import type { ReactNode } from "react";
import type { ViewProps } from "../screen";

export function View({ data: journals, actions }: ViewProps<Journal[], "create">): ReactNode {
  const rows = journals.map(({ id, name, color, isDefault, seal }) => ({
    href: `/journals/${id}`,
    name,
    mark: <JournalDot color={color} />,
    figure: seal
      ? seal.isDefault
        ? "Sealed, default while unlocked"
        : "Sealed"
      : isDefault
        ? "Default"
        : "",
  }));
  return (
    <>
      <PageHeader title="Journals" parent={{ href: "/entries", label: "Diary" }} />
      <IndexList rows={rows} />
      <Section
        title="New journal"
        about="Keep a part of your life, such as travel or dreams, under its own name."
      >
        <Form key={journals.length} action={actions.create}>
          <Field name="name" label="Name" dir="auto" autoComplete="off" required />
          <Submit tone="plain">Add journal</Submit>
        </Form>
      </Section>
    </>
  );
}
