import { listTemplates } from "@/domain/templates";
import { Form, Submit } from "@/ui/parts/form";
import { IndexList } from "@/ui/parts/index-list";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { privatePage } from "../_guard/pages";
import { createTemplateAction } from "./actions";
import { TemplateFields } from "./template-fields";

export default privatePage("Templates", async (scope) => {
  const templates = await listTemplates(scope);
  return (
    <>
      <PageHeader title="Templates" parent={{ href: "/users/settings", label: "Settings" }} />
      <IndexList rows={templates.map(({ id, name }) => ({ href: `/templates/${id}`, name, figure: "" }))} />
      <Section
        title="New template"
        about="Headings or questions that you often begin with. A blank page offers them."
      >
        <Form key={templates.length} action={createTemplateAction}>
          <TemplateFields />
          <Submit tone="plain">Add template</Submit>
        </Form>
      </Section>
    </>
  );
});
