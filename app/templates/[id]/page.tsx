import { ownerPage } from "@/app/_guard/pages";
import { ButtonLink } from "@/ui/parts/button";
import { ConfirmDelete } from "@/ui/parts/confirm-delete";
import { Hidden } from "@/ui/parts/fields";
import { Form, Submit } from "@/ui/parts/form";
import { PageHeader } from "@/ui/parts/page-header";
import { Section } from "@/ui/parts/section";
import { deleteTemplateAction, updateTemplateAction } from "../actions";
import { ownedTemplate } from "../owned";
import { TemplateFields } from "../template-fields";

export default ownerPage("Template", ownedTemplate, (_scope, { id, name, content }) => (
  <>
    <PageHeader title={name} parent={{ href: "/templates", label: "Templates" }}>
      <ButtonLink href={`/entries/new?template=${id}`} tone="quiet">
        Write with it
      </ButtonLink>
      <ConfirmDelete
        action={deleteTemplateAction}
        id={id}
        question="Delete this template? Your entries stay."
      />
    </PageHeader>
    <Section title="Edit" about="Entries that you have already written do not change.">
      <Form action={updateTemplateAction}>
        <Hidden name="id" value={id} />
        <TemplateFields name={name} content={content} />
        <Submit>Save</Submit>
      </Form>
    </Section>
  </>
));
